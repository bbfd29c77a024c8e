using System.Numerics;
using GridPlan.Formats.OpenDss.Script;

namespace GridPlan.Formats.OpenDss.Circuit;

internal sealed class DssSource : DssObject
{
    private double _baseKv = 115;
    private double _baseMva = 100;
    private double _reactanceOverResistance = 4;
    private Complex _impedance = new(1.65, 6.6);
    private double _strength = 2000;

    /// <summary>The property that last stated the source's strength.</summary>
    private string _statedBy = "mvasc3";

    public double Pu { get; private set; } = 1;

    public double LineToLineKv => Phases == 1 ? _baseKv * Math.Sqrt(3) : _baseKv;

    /// <summary>Positive sequence.</summary>
    public Complex ImpedanceOhm =>
        _statedBy switch
        {
            "mvasc3" => Complex.FromPolarCoordinates(_baseKv * _baseKv / _strength, Math.Atan(_reactanceOverResistance)),
            "isc3" => Complex.FromPolarCoordinates(1000 * _baseKv / Math.Sqrt(3) / _strength, Math.Atan(_reactanceOverResistance)),
            "puz1" => _impedance * _baseKv * _baseKv / _baseMva,
            _ => _impedance,
        };

    public DssTerminal Bus => FindTerminal(0) ?? new("sourcebus", []);

    public override void Set(DssValue value, DssCircuit circuit)
    {
        switch (value.Name)
        {
            case "basekv": _baseKv = value.Positive(); break;
            case "basemva": _baseMva = value.Positive(); break;
            case "pu": Pu = value.Positive(); break;
            case "x1r1": _reactanceOverResistance = value.NotNegative(); break;
            case "mvasc3" or "isc3": _strength = value.Positive(); break;
            case "r1": _impedance = new(value.Number(), _impedance.Imaginary); break;
            case "x1": _impedance = new(_impedance.Real, value.Number()); break;
            case "z1" or "puz1": _impedance = value.Complex(); break;
            default: base.Set(value, circuit); break;
        }

        if (value.Name is "mvasc3" or "isc3" or "r1" or "x1" or "z1" or "puz1")
            _statedBy = value.Name;
    }
}
