using GridPlan.Formats.OpenDss.Script;

namespace GridPlan.Formats.OpenDss.Circuit;

internal enum Sheath
{
    None,

    /// <summary>A concentric neutral.</summary>
    Strands,
    Tape,
}

/// <summary>A bare wire or a single-core cable. Its results are in metres and ohms a metre.</summary>
internal sealed class DssConductor(Sheath sheath) : DssObject
{
    private const double AcOverDc = 1.02;

    /// <summary>e^(-1/4), that of a solid round conductor.</summary>
    private const double GmrOverRadius = 0.7788;
    private const double CopperOhmMetres = 2.3718e-8;

    private Dictionary<string, double> _stated = [];
    private double? _resistanceMetres;
    private double? _gmrMetres;
    private double? _radiusMetres;

    public Sheath Sheath => sheath;

    public double Resistance => (Stated("rac") ?? AcOverDc * Stated("rdc") ?? throw Lacks("Rac")) / (_resistanceMetres ?? 1);

    public double Radius => RadiusUnit * Stated("radius") ?? GmrUnit * Stated("gmrac") / GmrOverRadius ?? throw Lacks("Radius or GMRac");

    public double Gmr => GmrUnit * Stated("gmrac") ?? GmrOverRadius * Radius;

    /// <summary>From the centre to the middle of the strands or the tape.</summary>
    public double SheathRadius =>
        RadiusUnit * (sheath == Sheath.Tape ? Needed("diashield") - Needed("tapelayer") : Needed("diacable") - Needed("diastrand")) / 2;

    /// <summary>Of k strands on a circle of radius R: (GMR k R^(k-1))^(1/k).</summary>
    public double SheathGmr =>
        sheath == Sheath.Tape ? SheathRadius : SheathRadius * Math.Pow(StrandGmr * Strands / SheathRadius, 1 / Strands);

    public double SheathResistance =>
        sheath == Sheath.Tape
            ? CopperOhmMetres
                * Math.Sqrt((100 - (Stated("tapelap") ?? 20)) / 50)
                / (Math.PI * Needed("diashield") * Needed("tapelayer") * RadiusUnit * RadiusUnit)
            : Needed("rstrand") / (_resistanceMetres ?? 1) / Strands;

    /// <summary>Of the insulation, in multiples of 2 pi epsilon0.</summary>
    public double RelativeCapacitance => (Stated("epsr") ?? 2.3) / Math.Log(Needed("diains") / (Needed("diains") - 2 * Needed("inslayer")));

    private double RadiusUnit => _radiusMetres ?? _gmrMetres ?? 1;

    private double GmrUnit => _gmrMetres ?? _radiusMetres ?? 1;

    private double Strands => Stated("k") ?? 2;

    private double StrandGmr => GmrUnit * Stated("gmrstrand") ?? GmrOverRadius * RadiusUnit * Needed("diastrand") / 2;

    public override void Set(DssValue value, DssCircuit circuit)
    {
        switch (value.Name)
        {
            case "runits":
                _resistanceMetres = value.Metres();
                break;
            case "gmrunits":
                _gmrMetres = value.Metres();
                break;
            case "radunits":
                _radiusMetres = value.Metres();
                break;
            case "normamps" or "emergamps" or "seasons" or "ratings":
                base.Set(value, circuit);
                break;
            case "diam":
                _stated = new(_stated) { ["radius"] = value.Number() / 2 };
                break;
            default:
                _stated = new(_stated) { [value.Name!] = value.Number() };
                break;
        }
    }

    /// <summary>OpenDSS saves a value that was never given as a negative one.</summary>
    private double? Stated(string property) => _stated.TryGetValue(property, out var value) && value >= 0 ? value : null;

    private double Needed(string property) => Stated(property) ?? throw Lacks(property);

    private Model.InvalidInputException Lacks(string property) => Place.Refuse($"{FullName} has no {property}.", "Give it.");
}
