using System.Numerics;
using GridPlan.Formats.OpenDss.Circuit;

namespace GridPlan.Formats.OpenDss.Reduction;

/// <summary>A line, or a reactor or capacitor in series.</summary>
internal sealed class LinePart(DssObject element, PartEnd from, PartEnd to, DssSeries series, double frequencyHz)
    : BranchPart(element, from, to)
{
    private const double DefaultPercentPermanent = 20;

    public override int Phases => int.PopCount(From.PhaseBits);

    public override double? FailureRate =>
        Element is DssLine line
            ? line.Faults * (line.Ratings.PercentPermanent ?? DefaultPercentPermanent) / 100
            : (Element.Ratings.FaultRate ?? 0) * (Element.Ratings.PercentPermanent ?? 100) / 100;

    public override Complex ZeroSequenceRatio
    {
        get
        {
            var positive = Loss(Pattern(PhaseCurrents.Direction));
            return positive == 0 ? 1 : Loss(Pattern(_ => 1)) / positive;
        }
    }

    /// <summary>
    /// With currents u I in its conductors the line loses (u* Z u) I^2. A balanced line that carries the same power loses 3 Z1 Ib^2,
    /// which gives Z1 once I / Ib is known: 3 / phases, or sqrt 3 where the load lies between two phases.
    /// </summary>
    public override BalancedBranch Reduce(CircuitBus lower, PhaseCurrents? currents)
    {
        var isSplit = Phases == 2 && From.Bus.IsSplitPhase;
        var isBetweenPhases = Phases == 2 && !isSplit && currents is { ReturnThroughPhases: true };
        var firstPhase = BitOperations.TrailingZeroCount(From.PhaseBits);
        Func<int, Complex> opposed = phase => phase == firstPhase ? 1 : -1;
        var currentRatio = isBetweenPhases ? Math.Sqrt(3) : 3.0 / Phases;
        var ohms = Loss(Pattern(isSplit || isBetweenPhases ? opposed : PhaseCurrents.Direction)) * currentRatio * currentRatio / 3;
        var nanofarads = Capacitance(isSplit ? opposed : PhaseCurrents.Direction) * series.CapacitanceTimes / 3;
        var amps = Element.Ratings.NormalAmps is > 0 and var rated ? rated / currentRatio : (double?)null;
        return new(ohms, amps, Math.Tau * frequencyHz * nanofarads / 1000);
    }

    /// <summary>By conductor: its phase's direction. Neutrals that the matrices still hold share the return of what is left over.</summary>
    private Complex[] Pattern(Func<int, Complex> direction)
    {
        var pattern = new Complex[series.Unit.Order];
        var leftOver = Complex.Zero;
        var neutrals = 0;
        for (var conductor = 0; conductor < pattern.Length; conductor++)
        {
            if (PhaseOf(conductor) is { } phase)
                leftOver += pattern[conductor] = direction(phase) / ConductorsOn(phase);
            else
                neutrals++;
        }

        for (var conductor = 0; conductor < pattern.Length && neutrals > 0; conductor++)
        {
            if (PhaseOf(conductor) is null)
                pattern[conductor] = -leftOver / neutrals;
        }

        return pattern;
    }

    private Complex Loss(Complex[] pattern)
    {
        var sum = Complex.Zero;
        for (var i = 0; i < pattern.Length; i++)
        {
            for (var j = 0; j < pattern.Length; j++)
                sum += series.Unit.Ohms[i, j] * (pattern[i].Real * pattern[j].Real + pattern[i].Imaginary * pattern[j].Imaginary);
        }

        return new(sum.Real * series.ResistanceTimes, sum.Imaginary * series.ReactanceTimes);
    }

    private double Capacitance(Func<int, Complex> direction)
    {
        var sum = 0.0;
        for (var i = 0; i < series.Unit.Order; i++)
        {
            for (var j = 0; j < series.Unit.Order; j++)
            {
                if (PhaseOf(i) is { } one && PhaseOf(j) is { } other)
                    sum += series.Unit.Nanofarads[i, j] * (direction(one) * Complex.Conjugate(direction(other))).Real;
            }
        }

        return sum;
    }

    private int? PhaseOf(int conductor) =>
        Element.Terminal(0).Node(conductor, Element.Phases) is >= 1 and <= 3 and var node ? node - 1 : null;

    private int ConductorsOn(int phase)
    {
        var count = 0;
        for (var conductor = 0; conductor < series.Unit.Order; conductor++)
            count += PhaseOf(conductor) == phase ? 1 : 0;
        return count;
    }
}
