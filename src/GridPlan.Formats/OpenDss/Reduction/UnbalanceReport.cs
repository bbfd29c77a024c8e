using System.Numerics;
using GridPlan.Formats.Reading;

namespace GridPlan.Formats.OpenDss.Reduction;

/// <summary>Says how far each feeder's worst phase lies below the mean, from the drops that the nominal flow's unbalance causes.</summary>
internal static class UnbalanceReport
{
    /// <summary>A smaller gap would not show in a result.</summary>
    private const double NotableGapPu = 0.0005;
    private const int MostFeedersListed = 30;

    public static void Write(CircuitGraph graph, Place model, ImportLog log)
    {
        var states = new Dictionary<CircuitBus, Unbalance>();
        var feeders = new List<FeederGap>();
        foreach (var bus in graph.Downwards.TakeWhile(bus => bus.IsSupplied))
        {
            var above = bus.Above is null ? null : states.GetValueOrDefault(bus.Above);
            if (bus.Feed is not null && (above is null || (bus.Feed.Phases < 3 && !bus.Feed.IsOpenDelta)))
                continue;
            if (above is null || bus.Feed!.Feeder is not null)
                feeders.Add(
                    new(
                        bus.Feed?.Feeder is { } name ? $"Feeder {Spelling.Quote(name)}" : $"The supply from {Spelling.Quote(bus.Name)}",
                        bus
                    )
                );
            var state = above is null ? new(feeders[^1], 0, 0) : above.Across(bus.Feed!, bus);
            states[bus] = state = bus.Feed?.Feeder is null ? state : state with { Feeder = feeders[^1] };
            state.Feeder.Note(bus, state.GapPu);
        }

        var unbalanced = feeders.Where(feeder => feeder.GapPu >= NotableGapPu).OrderByDescending(feeder => feeder.GapPu).ToList();
        foreach (var feeder in unbalanced.Take(MostFeedersListed))
            log.Warn(model, feeder.Describe());
        if (unbalanced.Count > MostFeedersListed)
            log.Warn(model, $"{unbalanced.Count - MostFeedersListed:N0} more feeders are unbalanced, each by less than those named.");
    }

    /// <summary>The zero and negative sequences of a three-phase bus's voltage, in per unit.</summary>
    private sealed record Unbalance(FeederGap Feeder, Complex Zero, Complex Negative)
    {
        /// <summary>How far the lowest phase lies below the positive sequence.</summary>
        public double GapPu => -Math.Min(Deviation(0), Math.Min(Deviation(1), Deviation(2)));

        public Unbalance Across(PhaseBank bank, CircuitBus bus)
        {
            // Regulators that each have their own control bring their phases level again.
            if (bank.Parts.Count > 1 && bank.Main.At(bus).Control is not null)
                return this with { Zero = 0, Negative = 0 };
            var isDelta = bank.Main.At(bus).IsBetweenPhases;
            var zero =
                (bank.Main.At(bus.Above!).IsBetweenPhases ? 0 : Zero)
                - 3 * NominalFlow.PuPerKva(bank) * bank.Main.ZeroSequenceRatio * bus.Currents.ZeroSequence;
            return this with
            {
                Zero = isDelta ? 0 : zero,
                Negative = Negative - 3 * NominalFlow.PuPerKva(bank) * bus.Currents.NegativeSequence,
            };
        }

        private double Deviation(int phase)
        {
            var back = Complex.Conjugate(PhaseCurrents.Direction(phase));
            return ((Zero + Negative * back) * back).Real;
        }
    }

    private sealed class FeederGap(string title, CircuitBus head)
    {
        private CircuitBus? _worst;

        public double GapPu { get; private set; }

        public void Note(CircuitBus bus, double gapPu)
        {
            if (!(gapPu > GapPu))
                return;
            GapPu = gapPu;
            _worst = bus;
        }

        public string Describe() =>
            $"{title} is unbalanced: its phases carry about {Kw(0):N0}, {Kw(1):N0} and {Kw(2):N0} kW. Results show the mean of the phases; "
            + $"by a linear estimate the worst lies {GapPu:0.000} pu below it, at bus {Spelling.Quote(_worst!.Name)}.";

        private double Kw(int phase) => head.Currents.KvaOf(phase).Real;
    }
}
