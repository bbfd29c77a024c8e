using System.Numerics;
using GridPlan.Formats.OpenDss.Script;

namespace GridPlan.Formats.OpenDss.Circuit;

/// <summary>A line's or a line code's values for a unit of length: by sequences, unless matrices were given last.</summary>
internal sealed record DssImpedance
{
    public static DssImpedance Default { get; } = new();

    public static DssImpedance OfSwitch { get; } = new() { Z1 = new(1, 1), Z0 = new(1, 1), C1Nf = 1.1, C0Nf = 1, HasCapacitance = true };

    public Complex Z1 { get; init; } = new(0.058, 0.1206);

    public Complex Z0 { get; init; } = new(0.1784, 0.4047);

    public double C1Nf { get; init; } = 3.4;

    public double C0Nf { get; init; } = 1.6;

    /// <summary>Whether a capacitance was stated. The defaults are for 1,000 ft.</summary>
    public bool HasCapacitance { get; init; }

    public PhaseMatrices? Matrices { get; init; }

    public PhaseMatrices For(int phases) => Matrices ?? PhaseMatrices.FromSequences(phases, Z1, Z0, C1Nf, C0Nf);

    /// <summary>Null for a property that is none of these values.</summary>
    public DssImpedance? With(DssValue value, int phases, double frequencyHz) =>
        value.Name switch
        {
            "r1" => this with { Matrices = null, Z1 = new(value.Number(), Z1.Imaginary) },
            "x1" => this with { Matrices = null, Z1 = new(Z1.Real, value.Number()) },
            "r0" => this with { Matrices = null, Z0 = new(value.Number(), Z0.Imaginary) },
            "x0" => this with { Matrices = null, Z0 = new(Z0.Real, value.Number()) },
            "c1" or "b1" => this with { Matrices = null, HasCapacitance = true, C1Nf = Nanofarads(value, frequencyHz) },
            "c0" or "b0" => this with { Matrices = null, HasCapacitance = true, C0Nf = Nanofarads(value, frequencyHz) },
            "rmatrix" => this with { Matrices = For(phases).WithOhms(value.SymmetricMatrix(phases), null) },
            "xmatrix" => this with { Matrices = For(phases).WithOhms(null, value.SymmetricMatrix(phases)) },
            "cmatrix" => this with { HasCapacitance = true, Matrices = For(phases) with { Nanofarads = value.SymmetricMatrix(phases) } },
            _ => null,
        };

    private static double Nanofarads(DssValue value, double frequencyHz) =>
        value.Name is ['b', _] ? 1000 * value.Number() / (Math.Tau * frequencyHz) : value.Number();
}

internal sealed class DssLineCode : DssObject
{
    private int? _neutral;

    public DssImpedance Impedance { get; private set; } = DssImpedance.Default;

    public double? UnitMetres { get; private set; }

    public double? BaseFrequencyHz { get; private set; }

    public override void Set(DssValue value, DssCircuit circuit)
    {
        switch (value.Name)
        {
            case "units": UnitMetres = value.Metres(); break;
            case "basefreq": BaseFrequencyHz = value.Positive(); break;
            case "neutral": _neutral = value.Whole(0, Phases); break;
            case "kron" when value.Yes() && Phases > 1 && _neutral != 0 && Impedance.Matrices is { } matrices:
                Impedance = Impedance with { Matrices = matrices.Earthing(Math.Min(_neutral ?? Phases, Phases) - 1) };
                Phases--;
                _neutral = 0;
                break;
            default:
                base.Set(value, circuit);
                Impedance = Impedance.With(value, Phases, BaseFrequencyHz ?? circuit.FrequencyHz) ?? Impedance;
                if (value.Name == "nphases" && Impedance.Matrices?.Order != Phases)
                    Impedance = Impedance with { Matrices = null };
                break;
        }
    }
}
