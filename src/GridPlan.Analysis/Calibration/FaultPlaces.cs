using System.Text.RegularExpressions;
using GridPlan.Model.Outages;

namespace GridPlan.Analysis.Calibration;

/// <summary>Finds where in a network a row of a log belongs, and whether it lies outside the modelled lines.</summary>
internal sealed partial class FaultPlaces
{
    public const string BulkSupply = "It is a loss of bulk supply";
    public const string Service = "It is a fault of one customer's service";

    private const int Nowhere = -1;

    private readonly ModelledFeeders _model;
    private readonly ILookup<string, int> _feedersByName;
    private readonly Dictionary<string, int> _substationsOfCode;
    private readonly Dictionary<string, string> _lineOfEquipment;
    private readonly Dictionary<(string?, string), int> _knownFeeders = [];
    private readonly Dictionary<string, string?> _knownCauses = [];
    private readonly bool _hasLowVoltage;

    public FaultPlaces(ModelledFeeders model, OutageLog log)
    {
        _model = model;
        _feedersByName = Enumerable.Range(0, model.Feeders.Count).ToLookup(feeder => Fold(model.Feeders[feeder].Id));
        _substationsOfCode = log
            .Rows.Where(row => row is { Feeder: not null, Substation: not null })
            .Select(row => (row.Substation, Code: row.Feeder!))
            .Distinct()
            .CountBy(feeder => feeder.Code)
            .ToDictionary();
        _lineOfEquipment = model.Network.Equipment.ToDictionary(piece => piece.Id, piece => piece.Line);
        _hasLowVoltage = model.Network.Lines.Any(line => IsLow(line.From) && IsLow(line.To));

        bool IsLow(string bus) => model.Network.Buses[model.Network.IndexOfBus(bus)].Kv < 1;
    }

    /// <summary>The zone of the line, equipment or bus that the row names, or -1.</summary>
    public int ZoneOf(in OutageRow row)
    {
        if (row.Element is not { } element)
            return Nowhere;
        var network = _model.Network;
        var line = network.IndexOfLine(element) is >= 0 and var own
            ? own
            : network.IndexOfLine(_lineOfEquipment.GetValueOrDefault(element, ""));
        return line >= 0 ? _model.ZoneOfLine[line]
            : network.IndexOfBus(element) is >= 0 and var bus ? _model.ZoneOfBus(bus)
            : Nowhere;
    }

    /// <summary>The feeder that the row names, or -1. A code that several substations use needs its substation's name before it.</summary>
    public int FeederOf(in OutageRow row)
    {
        if (row.Feeder is not { } code)
            return Nowhere;
        if (_knownFeeders.TryGetValue((row.Substation, code), out var known))
            return known;
        var feeder = row.Substation is null ? Nowhere : Named($"{row.Substation}/{code}");
        if (feeder == Nowhere && _substationsOfCode.GetValueOrDefault(code) <= 1)
            feeder = Named(code);
        return _knownFeeders[(row.Substation, code)] = feeder;
    }

    /// <summary>Why the row itself shows that it is no fault of the modelled lines, or null.</summary>
    public string? WhyOutside(in OutageRow row, int zone)
    {
        if (
            zone < 0
            && row.Element is { } element
            && _model.Network.IndexOfBus(element) is >= 0 and var bus
            && _model.Network.Buses[bus].Source
        )
            return BulkSupply;
        if (row.Cause is { } cause)
        {
            if (!_knownCauses.TryGetValue(cause, out var why))
                _knownCauses[cause] = why =
                    BulkCause().IsMatch(cause) ? BulkSupply
                    : ServiceCause().IsMatch(cause) ? Service
                    : null;
            if (why is not null)
                return why;
        }

        return row.LowVoltage && !_hasLowVoltage && zone < 0 ? "It is at low voltage, which the network leaves out" : null;
    }

    private static string Fold(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToUpperInvariant();

    private int Named(string name)
    {
        var alike = _feedersByName[Fold(name)].ToList();
        return alike is [var only] ? only : alike.FirstOrDefault(feeder => _model.Feeders[feeder].Id == name, Nowhere);
    }

    [GeneratedRegex(
        @"transmiss|transmisi|\bbulk\b|loss of (supply|source)|(power|upstream) suppl|supplier|\bupstream\b|^substation"
            + @"|^externa\b|supridora|load shed",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex BulkCause();

    [GeneratedRegex(
        @"customer.{0,3}(equipment|caused|install|side|service)|^service$|service (drop|fault|wire|line|cable|fuse)"
            + @"|defeito interno|ramal de liga|acometida",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex ServiceCause();
}
