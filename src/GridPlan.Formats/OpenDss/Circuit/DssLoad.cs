using System.Numerics;
using GridPlan.Formats.OpenDss.Script;

namespace GridPlan.Formats.OpenDss.Circuit;

/// <summary>The powers of the voltage that a load's active and reactive power go with.</summary>
internal sealed record LoadExponents(double P, double Q);

/// <summary>A load at its nominal voltage. Which of its properties give its power depends on which was stated last.</summary>
internal sealed class DssLoad : DssObject
{
    private double _kw = 10;
    private double _kvar = 5;
    private double _powerFactor = 0.88;
    private double _kva;
    private double _transformerKva;
    private double _allocationFactor = 0.5;
    private double _kwh;
    private double _billedDays = 30;
    private double _peakOverAverage = 4;
    private Basis _basis;
    private int _model = 1;
    private LoadExponents _cvr = new(1, 2);
    private LoadExponents _zip = new(0, 0);

    private enum Basis
    {
        KwAndPowerFactor,
        KwAndKvar,
        Kva,
        Allocation,
        Energy,
    }

    public Complex Kva => new(_kw, _kvar);

    public double? Customers { get; private set; }

    public string? CustomerClass { get; private set; }

    public double RatedKv { get; private set; } = 12.47;

    public LoadExponents Exponents =>
        _model switch
        {
            2 => new(2, 2),
            3 or 7 => new(0, 2),
            4 => _cvr,
            5 => new(1, 1),
            8 => _zip,
            _ => new(0, 0),
        };

    public bool IgnoresMultiplier { get; private set; }

    /// <summary>A negative power factor leads.</summary>
    public static double Kvar(double kw, double powerFactor) =>
        Math.Sign(powerFactor) * kw * Math.Sqrt(1 / (powerFactor * powerFactor) - 1);

    /// <summary>Null without active power.</summary>
    public static double? PowerFactor(double kw, double kvar) =>
        Math.Abs(kw) / double.Hypot(kw, kvar) is > 1e-6 and var size ? (kw * kvar < 0 ? -size : size) : null;

    public override void Set(DssValue value, DssCircuit circuit)
    {
        switch (value.Name)
        {
            case "kw":
                _kw = value.Number();
                break;
            case "kvar":
                _kvar = value.Number();
                break;
            case "pf":
                _powerFactor = value.PowerFactor();
                break;
            case "kva":
                _kva = value.Number();
                break;
            case "xfkva":
                _transformerKva = value.Number();
                break;
            case "allocationfactor":
                _allocationFactor = value.Number();
                break;
            case "kwh":
                _kwh = value.Number();
                break;
            case "kwhdays":
                _billedDays = value.Positive();
                break;
            case "cfactor":
                _peakOverAverage = value.Number();
                break;
            case "numcust":
                Customers = value.NotNegative();
                break;
            case "class":
                CustomerClass = value.Text;
                break;
            case "kv":
                RatedKv = value.Number();
                break;
            case "model":
                _model = value.Whole(1, 8);
                break;
            case "cvrwatts":
                _cvr = _cvr with { P = value.Number() };
                break;
            case "cvrvars":
                _cvr = _cvr with { Q = value.Number() };
                break;

            // The exponent with the same slope at nominal voltage.
            case "zipv" when value.Numbers() is [var zp, var ip, _, var zq, var iq, ..]:
                _zip = new(2 * zp + ip, 2 * zq + iq);
                break;
            case "status":
                IgnoresMultiplier = value.Initial() is 'f' or 'e';
                break;
            default:
                base.Set(value, circuit);
                break;
        }

        _basis = value.Name switch
        {
            "kw" => Basis.KwAndPowerFactor,
            "kvar" => Basis.KwAndKvar,
            "kva" => Basis.Kva,
            "xfkva" or "allocationfactor" when _transformerKva > 0 => Basis.Allocation,
            "kwh" or "kwhdays" or "cfactor" when _kwh > 0 => Basis.Energy,
            _ => _basis,
        };
    }

    public override void EndEdit()
    {
        _kw = _basis switch
        {
            Basis.Kva => _kva * Math.Abs(_powerFactor),
            Basis.Allocation => _transformerKva * _allocationFactor * Math.Abs(_powerFactor),
            Basis.Energy => _kwh / (24 * _billedDays) * _peakOverAverage,
            _ => _kw,
        };
        if (_basis == Basis.KwAndKvar)
            _powerFactor = PowerFactor(_kw, _kvar) ?? _powerFactor;
        else
            _kvar = Kvar(_kw, _powerFactor);
    }
}
