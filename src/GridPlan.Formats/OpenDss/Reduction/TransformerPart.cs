using System.Numerics;
using GridPlan.Formats.OpenDss.Circuit;

namespace GridPlan.Formats.OpenDss.Reduction;

/// <summary>A transformer between two buses, or the arm from one of three or more buses to its star point.</summary>
internal sealed class TransformerPart(DssTransformer transformer, PartEnd from, PartEnd to, Complex impedancePu)
    : BranchPart(transformer, from, to)
{
    public DssTransformer Transformer => transformer;

    /// <summary>Whether it is an arm other than the first, which stands for the whole transformer's failures.</summary>
    public bool IsLaterArm => From.Terminal is null;

    public override string Name => IsLaterArm ? $"{Element.Name}#{To.Terminal + 1}" : Element.Name;

    public override int Phases => Math.Min(3, transformer.Phases);

    public override double? FailureRate =>
        IsLaterArm ? 0 : transformer.Ratings.FaultRate * (transformer.Ratings.PercentPermanent ?? 100) / 100;

    /// <summary>A unit between two phases has a bit of its own for that pair.</summary>
    public override int PhaseKey => Primary.IsBetweenPhases && Phases == 1 ? (~Primary.PhaseBits & 7) << 3 : Primary.PhaseBits;

    private PartEnd Primary => From.RatedKv > To.RatedKv || (From.RatedKv == To.RatedKv && From.Bus.Index < To.Bus.Index) ? From : To;

    /// <summary>Windings on one bus, as the halves of a centre tap are, share its load evenly.</summary>
    public static IEnumerable<TransformerPart> Of(DssTransformer transformer, CircuitGraph graph, Func<int, DssRegControl?> controlOf)
    {
        var ends = new List<PartEnd>();
        var arms = new List<Complex>();
        var sharing = new List<int>();
        for (var winding = 0; winding < transformer.Windings.Length; winding++)
        {
            var end = EndOf(transformer, winding, graph, controlOf);
            var known = ends.FindIndex(other => other.Bus == end.Bus);
            if (known < 0)
            {
                ends.Add(end);
                arms.Add(transformer.ArmPu(winding));
                sharing.Add(1);
                continue;
            }

            ends[known] = ends[known] with { PhaseBits = ends[known].PhaseBits | end.PhaseBits, IsCentreTapped = transformer.Phases == 1 };
            arms[known] += transformer.ArmPu(winding);
            sharing[known]++;
        }

        Complex Arm(int end) => arms[end] / (sharing[end] * sharing[end]);
        if (ends.Count <= 2)
            return [new(transformer, ends[0], ends[^1], Arm(0) + Arm(ends.Count - 1))];
        var star = new PartEnd(graph.Bus($"{transformer.Name}#star", transformer.Place), null, ends[0].PhaseBits, ends[0].RatedKv);
        return ends.Select(
            (end, index) => index == 0 ? new TransformerPart(transformer, end, star, Arm(0)) : new(transformer, star, end, Arm(index))
        );
    }

    public override BalancedBranch Reduce(CircuitBus lower, PhaseCurrents? currents)
    {
        var end = At(lower);
        var tappedKv = end.RatedKv * end.FixedTap;
        var amps = transformer.NormalKva > 0 ? transformer.NormalKva / Math.Sqrt(3) / lower.Kv : (double?)null;
        return new(impedancePu * tappedKv * tappedKv * 1000 / transformer.Kva, amps);
    }

    private static PartEnd EndOf(DssTransformer transformer, int winding, CircuitGraph graph, Func<int, DssRegControl?> controlOf)
    {
        var terminal = transformer.Terminal(winding);
        var data = transformer.Windings[winding];
        var isMoved = Enumerable.Range(0, transformer.Windings.Length).Any(held => controlOf(held)?.TapWinding == winding);
        var ratedKv = terminal.LineToLineKv(data.Kv, transformer.Phases);
        return new(graph.Bus(terminal.Bus, transformer.Place), winding, terminal.WindingBits(transformer.Phases), ratedKv)
        {
            IsBetweenPhases = transformer.Phases == 1 ? terminal.IsBetweenPhases(1) : data.IsDelta,
            FixedTap = isMoved ? 1 : data.Tap,
            Control = controlOf(winding),
        };
    }
}
