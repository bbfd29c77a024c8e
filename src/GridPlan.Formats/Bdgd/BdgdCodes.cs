using System.Globalization;
using GridPlan.Model.Networks;

namespace GridPlan.Formats.Bdgd;

/// <summary>What the codes of a BDGD stand for, as far as a medium-voltage network needs them. Each gives null for another code.</summary>
internal static class BdgdCodes
{
    private const int FirstVoltageCode = 23;
    private const int FirstAddedVoltageCode = 103;

    private static readonly double[] VoltagesKv =
    [
        2.3,
        3.2,
        3.6,
        3.785,
        3.8,
        3.848,
        3.985,
        4.16,
        4.2,
        4.207,
        4.368,
        4.56,
        5,
        6,
        6.6,
        6.93,
        7.96,
        8.67,
        11.4,
        11.9,
        12,
        12.6,
        12.7,
        13.2,
        13.337,
        13.53,
        13.8,
        13.86,
        14.14,
        14.19,
        14.4,
        14.835,
        15,
        15.2,
        19.053,
        19.919,
        21,
        21.5,
        22,
        23,
        23.1,
        23.827,
        24,
        24.2,
        25,
        25.8,
        27,
        30,
        33,
        34.5,
        36,
        38,
        40,
        44,
        45,
        45.4,
        48,
        60,
        66,
        69,
    ];

    private static readonly double[] AddedVoltagesKv = [11, 11.5, 13, 20, 68];

    private static readonly double[] CapacitorsKvar =
    [
        45,
        75,
        100,
        150,
        200,
        300,
        400,
        450,
        500,
        600,
        900,
        1200,
        1512,
        1800,
        2016,
        2400,
        3000,
        3600,
        4800,
        5400,
        6000,
        7200,
        8400,
        9000,
        10_500,
        14_000,
        15_000,
        30_000,
        4500,
        10_000,
        18_000,
        21_000,
        36_000,
    ];

    public static double? VoltageKv(string? code) =>
        At(VoltagesKv, code, FirstVoltageCode) ?? At(AddedVoltagesKv, code, FirstAddedVoltageCode);

    public static double? CapacitorKvar(string? code) => At(CapacitorsKvar, code, 1);

    /// <summary>The device without remote control.</summary>
    public static Device? Switch(string? code) =>
        Number(code) switch
        {
            29 or 30 or 53 => Device.Breaker,
            32 => Device.Recloser,
            22 or 23 or 24 or 25 or 27 or 46 => Device.Fuse,
            18 or 35 or 36 => Device.Switch,
            15 or 16 or 17 or 19 or 20 or 21 or 26 or 28 or 31 or 33 or 34 or 47 or 48 or 49 or 50 => Device.Disconnect,
            _ => null,
        };

    public static string? CustomerClass(string? code) =>
        code switch
        {
            ['R', 'E', ..] => "residential",
            ['C', 'O', ..] => "commercial",
            ['I', 'N', ..] => "industrial",
            ['R', 'U', ..] => "rural",
            ['I', 'P', ..] => "lighting",
            ['P', 'P', ..] or ['S', 'P', ..] or "CPR" or "CSPS" => "public",
            _ => null,
        };

    private static int? Number(string? code) => int.TryParse(code, CultureInfo.InvariantCulture, out var number) ? number : null;

    private static double? At(double[] values, string? code, int firstCode) =>
        Number(code) - firstCode is >= 0 and var index && index < values.Length ? values[index] : null;
}
