using System.Numerics;
using GridPlan.Formats.OpenDss.Circuit;

namespace GridPlan.Formats.OpenDss.Reduction;

/// <summary>One end of a <see cref="BranchPart"/>.</summary>
/// <param name="Terminal">The element's terminal, from 0; null at a star point.</param>
/// <param name="PhaseBits">A bit for each phase that it reaches.</param>
/// <param name="RatedKv">A winding's voltage, line to line. Lines have 1 at both ends.</param>
internal sealed record PartEnd(CircuitBus Bus, int? Terminal, int PhaseBits, double RatedKv = 1)
{
    public bool IsCentreTapped { get; init; }

    /// <summary>Whether the winding has the line-to-line voltage across it.</summary>
    public bool IsBetweenPhases { get; init; }

    public double FixedTap { get; init; } = 1;

    public DssRegControl? Control { get; init; }
}

/// <summary>The three-phase line that has the losses and the voltage drop of a part or a bank, on its lower-voltage side.</summary>
/// <param name="Amps">The balanced current at which a conductor or winding reaches its rating.</param>
internal sealed record BalancedBranch(Complex Ohms, double? Amps, double ChargingUs = 0);

/// <summary>
/// What joins two buses on some or all of their phases: a line, a series element, a transformer, or one arm of a transformer.
/// </summary>
internal abstract class BranchPart(DssObject element, PartEnd from, PartEnd to)
{
    public DssObject Element => element;

    public PartEnd From { get; private set; } = from;

    public PartEnd To { get; private set; } = to;

    public virtual string Name => element.Name;

    public abstract int Phases { get; }

    public bool IsOpen => !element.IsEnabled || IsOpenAt(From) || IsOpenAt(To);

    /// <summary>Permanent faults a year, where the script states them.</summary>
    public abstract double? FailureRate { get; }

    /// <summary>Parts between two buses belong to one bank if their keys share no bit.</summary>
    public virtual int PhaseKey => (From.Bus.Index < To.Bus.Index ? From : To).PhaseBits;

    public PartEnd At(CircuitBus bus) => From.Bus == bus ? From : To;

    public bool IsOpenAt(PartEnd end) => end.Terminal is { } terminal && element.IsOpen(terminal);

    /// <param name="lower">The bus on whose side the ohms are given.</param>
    /// <param name="currents">What it carries, if it is on the way from a source.</param>
    public abstract BalancedBranch Reduce(CircuitBus lower, PhaseCurrents? currents);

    /// <summary>Zero-sequence over positive-sequence impedance.</summary>
    public virtual Complex ZeroSequenceRatio => 1;

    public void FollowMergers()
    {
        From = From with { Bus = From.Bus.MergedInto ?? From.Bus };
        To = To with { Bus = To.Bus.MergedInto ?? To.Bus };
    }
}
