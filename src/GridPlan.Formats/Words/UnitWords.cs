using System.Text.RegularExpressions;

namespace GridPlan.Formats.Words;

/// <summary>The units that are known, by the words that <see cref="Glossary"/> gives for them.</summary>
internal static partial class UnitWords
{
    public const double HoursPerYear = 8760;

    // Sizes are in kW, kvar, kVA, kV, A, km, hours, ohms and kWh.
    private static readonly Dictionary<string, (Dimension Of, double Size)> Units = Index(
        (Dimension.ActivePower, 1e-3, "w watt"),
        (Dimension.ActivePower, 1, "kw kilowatt quilowatt"),
        (Dimension.ActivePower, 1e3, "mw megawatt"),
        (Dimension.ReactivePower, 1e-3, "var"),
        (Dimension.ReactivePower, 1, "kvar"),
        (Dimension.ReactivePower, 1e3, "mvar"),
        (Dimension.ApparentPower, 1e-3, "va"),
        (Dimension.ApparentPower, 1, "kva"),
        (Dimension.ApparentPower, 1e3, "mva"),
        (Dimension.Voltage, 1e-3, "v volt voltio"),
        (Dimension.Voltage, 1, "kv kilovolt"),
        (Dimension.Current, 1, "a amp ampere amperio"),
        (Dimension.Current, 1e3, "ka"),
        (Dimension.Length, 1e-3, "m meter metre metro mts"),
        (Dimension.Length, 1, "km kilometer kilometre kilometro quilometro kms"),
        (Dimension.Length, 0.0003048, "ft foot feet pe pes pie"),
        (Dimension.Length, 0.3048, "kft"),
        (Dimension.Length, 0.0009144, "yd yard"),
        (Dimension.Length, 1.609344, "mi mile miles milha milla"),
        (Dimension.Time, 1.0 / 3600, "s second segundo seg"),
        (Dimension.Time, 1.0 / 60, "min minute minuto"),
        (Dimension.Time, 1, "h hr hrs hs hour hora"),
        (Dimension.Time, 24, "d day dia"),
        (Dimension.Time, HoursPerYear / 12, "month mes"),
        (Dimension.Time, HoursPerYear, "year y"),
        (Dimension.Impedance, 1e-3, "mohm milliohm miliohm"),
        (Dimension.Impedance, 1, "ohm ohmio"),
        (Dimension.Energy, 1, "kwh"),
        (Dimension.Energy, 1e3, "mwh"),
        (Dimension.Energy, 1e6, "gwh"),
        (Dimension.Percent, 0.01, "percent pct porcento porcentagem porcentaje percentual percentage"),
        (Dimension.Percent, 0.001, "permille"),
        (Dimension.PerUnit, 1, "pu fraction")
    );

    private static readonly Dictionary<string, string> Currencies =
        "usd eur gbp brl mxn cop clp ars pen cad aud nzd inr zar ghs ngn kes chf jpy cny dop"
            .Split(' ')
            .Select(code => KeyValuePair.Create(code, code.ToUpperInvariant()))
            .Concat([new("dollar", "$"), new("dolar", "$"), new("peso", "$"), new("euro", "EUR"), new("reais", "BRL"), new("money", "")])
            .ToDictionary();

    private static readonly Dictionary<string, double> Scales = new()
    {
        ["k"] = 1e3,
        ["thousand"] = 1e3,
        ["mil"] = 1e3,
        ["milhar"] = 1e3,
        ["million"] = 1e6,
        ["milhao"] = 1e6,
        ["milhoes"] = 1e6,
        ["millon"] = 1e6,
        ["mn"] = 1e6,
        ["bn"] = 1e9,
    };

    // No line has megaohms, so MΩ comes from a header in capitals.
    private static readonly (string Sign, string Words)[] Signs =
    [
        ("%", " percent "),
        ("‰", " permille "),
        ("/", " per "),
        ("mΩ", " mohm "),
        ("m\u2126", " mohm "),
        ("MΩ", " mohm "),
        ("M\u2126", " mohm "),
        ("Ω", " ohm "),
        ("\u2126", " ohm "),
        ("ω", " ohm "),
        ("λ", " lambda "),
        ("Λ", " lambda "),
        ("φ", " phi "),
        ("Φ", " phi "),
        ("ϕ", " phi "),
        ("#", " number "),
        ("€", " eur "),
        ("£", " gbp "),
        ("₹", " inr "),
        ("$", " dollar "),
    ];

    public static bool Knows(string word) => Units.ContainsKey(word) || Currencies.ContainsKey(word) || Scales.ContainsKey(word);

    /// <summary>Whether it is short enough to be written onto another word, as in <c>pkw</c>.</summary>
    public static bool IsSymbol(string word) =>
        word
            is "m"
                or "km"
                or "ft"
                or "h"
                or "kw"
                or "mw"
                or "kv"
                or "kva"
                or "mva"
                or "kvar"
                or "mvar"
                or "ohm"
                or "usd"
                or "eur"
                or "brl";

    public static (Dimension Of, double Size)? Unit(string word) => Units.TryGetValue(word, out var unit) ? unit : null;

    public static string? Currency(string word) => Currencies.GetValueOrDefault(word);

    /// <summary>Beside a currency, <c>m</c> is no metre and <c>miles</c> are Spanish thousands.</summary>
    public static double? Scale(string word, bool ofMoney) =>
        word switch
        {
            "m" or "mm" or "mi" when ofMoney => 1e6,
            "miles" when ofMoney => 1e3,
            "1000" or "000" => 1e3,
            _ => Scales.TryGetValue(word, out var scale) ? scale : null,
        };

    /// <summary>Signs would be lost with the punctuation, and a lost percent sign is a hundredfold.</summary>
    public static string SpellOutSigns(string text)
    {
        if (!text.AsSpan().ContainsAnyExceptInRange('0', 'z') && !text.Contains('^'))
            return text;
        text = Inverse().Replace(text, " per ${unit} ");
        text = Thousand().Replace(text, " 1000 ");
        text = SignedDollar().Replace(text, match => $" {match.Groups["scale"]} {(match.Groups["us"].Success ? "usd" : "brl")} ");
        return Signs.Aggregate(text, (spelt, sign) => spelt.Replace(sign.Sign, sign.Words, StringComparison.Ordinal));
    }

    private static Dictionary<string, (Dimension, double)> Index(params (Dimension Of, double Size, string Words)[] units) =>
        units.SelectMany(unit => unit.Words.Split(' ').Select(word => KeyValuePair.Create(word, (unit.Of, unit.Size)))).ToDictionary();

    [GeneratedRegex(@"(?<unit>\p{L}+)(\^-1|⁻¹)|\b(?<unit>km|yr|a)-1\b")]
    private static partial Regex Inverse();

    [GeneratedRegex(@"(?<!\d)(1[., ]000|10\^3|10³|000s)(?![\d.,])")]
    private static partial Regex Thousand();

    [GeneratedRegex(@"(?<!\p{L})(?<scale>k|mm?)?(r|(?<us>us?))\$", RegexOptions.IgnoreCase)]
    private static partial Regex SignedDollar();
}
