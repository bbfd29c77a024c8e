using System.Numerics;

namespace GridPlan.Formats.OpenDss.Reduction;

/// <summary>OpenDSS solves loops and the studies do not, so each loop is opened where the least power flows.</summary>
internal sealed class LoopOpening
{
    /// <summary>Past this many steps round loops, each further one is opened at the line that closes it.</summary>
    private const int MostSteps = 20_000_000;

    /// <summary>By bus: the load that it passes on from above, its own included.</summary>
    private readonly Dictionary<CircuitBus, Complex> _kva = [];
    private long _steps;

    /// <returns>The banks that it opened. If there are any, the graph is to be walked again.</returns>
    public static List<PhaseBank> Open(CircuitGraph graph)
    {
        var closing = graph.Banks.FindAll(Closes);
        if (closing.Count == 0)
            return closing;
        var opening = new LoopOpening();
        for (var i = graph.Downwards.Count - 1; i >= 0; i--)
        {
            var bus = graph.Downwards[i];
            opening._kva[bus] = opening._kva.GetValueOrDefault(bus) + bus.Own.Kva;
            if (bus.Above is { } above)
                opening._kva[above] = opening._kva.GetValueOrDefault(above) + opening._kva[bus];
        }

        return [.. closing.Where(Closes).Select(opening.OpenLoopOf)];
    }

    /// <summary>One in parallel with a bank of the tree closes no loop.</summary>
    private static bool Closes(PhaseBank bank) =>
        !bank.IsOpen && bank.From.IsSupplied && bank.From.Above != bank.To && bank.To.Above != bank.From;

    private PhaseBank OpenLoopOf(PhaseBank closing)
    {
        var (near, far) = _steps < MostSteps ? Sides(closing) : ([], []);

        // The power that crosses from the near side to the far one makes the drops round the loop add up to nothing.
        var drop = near.Aggregate(Complex.Zero, (sum, bus) => sum + Drop(bus)) - far.Aggregate(Complex.Zero, (sum, bus) => sum + Drop(bus));
        var impedance = near.Concat(far).Aggregate(Impedance(closing), (sum, bus) => sum + Impedance(bus.Feed!));
        var crossing = -Complex.Conjugate(drop / impedance);

        // What remains must have all the phases, and a transformer or a line in parallel is no place to open.
        var best = (Rank: Rank(closing, crossing), Side: near, Index: -1);
        foreach (var (side, sign) in new[] { (near, 1), (far, -1) })
        {
            for (var i = 0; i < side.Count; i++)
            {
                var rank = Rank(side[i].Feed!, _kva[side[i]] + sign * crossing);
                if (side[i].Feed!.InParallel == 1 && rank.CompareTo(best.Rank) < 0)
                    best = (rank, side, i);
            }
        }

        var opened = best.Index < 0 ? closing : Exchange(closing, best.Side, best.Index, best.Side == near ? far : near);
        opened.IsOpen = true;
        return opened;

        Complex Drop(CircuitBus bus) => Impedance(bus.Feed!) * Complex.Conjugate(_kva[bus]);
    }

    private static (int Phases, bool IsTransformer, double Kva) Rank(PhaseBank bank, Complex kva) =>
        (bank.Phases, bank.Main is TransformerPart, kva.Magnitude);

    private static Complex Impedance(PhaseBank bank) => bank.Reduce(null).Ohms / (bank.Lower.Kv * bank.Lower.Kv) / bank.InParallel;

    /// <summary>From each end upwards, the buses whose feeds lie on the loop. Two sources count as one bus.</summary>
    private (List<CircuitBus> Near, List<CircuitBus> Far) Sides(PhaseBank closing)
    {
        var near = Upwards(closing.From);
        var far = Upwards(closing.To);
        _steps += near.Count + far.Count;
        while (near is [.., var one] && far is [.., var other] && one == other)
        {
            near.RemoveAt(near.Count - 1);
            far.RemoveAt(far.Count - 1);
        }

        return (near, far);

        static List<CircuitBus> Upwards(CircuitBus bus)
        {
            var path = new List<CircuitBus>();
            for (; bus.Above is { } above; bus = above)
                path.Add(bus);
            return path;
        }
    }

    /// <summary>Feeds one side, up to and with the bus at the index, through the closing bank instead.</summary>
    /// <returns>That bus's former feed.</returns>
    private PhaseBank Exchange(PhaseBank closing, List<CircuitBus> side, int index, List<CircuitBus> otherSide)
    {
        var former = side[index].Feed!;
        var moved = _kva[side[index]];
        otherSide.ForEach(bus => _kva[bus] += moved);
        for (var i = side.Count - 1; i > index; i--)
            _kva[side[i]] -= moved;
        for (var i = index; i >= 0; i--)
        {
            _kva[side[i]] = i == 0 ? moved : moved - _kva[side[i - 1]];
            side[i].Feed = i == 0 ? closing : side[i - 1].Feed;
        }

        return former;
    }
}
