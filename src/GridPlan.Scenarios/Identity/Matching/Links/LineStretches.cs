using GridPlan.Model.Networks;
using GridPlan.Scenarios.Elements;

namespace GridPlan.Scenarios.Identity.Matching;

/// <summary>A line on a path, and whether the path runs from its <c>from</c> end.</summary>
internal readonly record struct PathLine(Line Line, bool IsForward);

/// <summary>Lays two paths between the same two buses side by side.</summary>
internal static class LineStretches
{
    // A piece of no length still needs a stretch of its own.
    private const double LeastShare = 1e-6;
    private const double Slack = 1e-8;

    public static IEnumerable<ElementLink> Between(
        Network before,
        IReadOnlyList<PathLine> old,
        Network after,
        IReadOnlyList<PathLine> current
    )
    {
        var oldCuts = Cuts(before, old);
        var newCuts = Cuts(after, current);
        for (int i = 0, j = 0; i < old.Count && j < current.Count;)
        {
            var low = Math.Max(oldCuts[i], newCuts[j]);
            var high = Math.Min(oldCuts[i + 1], newCuts[j + 1]);
            var (start, end) = old[i].IsForward ? (low, high) : (high, low);
            var stretch = new Stretch(
                ShareAt(start, old, oldCuts, i),
                ShareAt(end, old, oldCuts, i),
                ShareAt(start, current, newCuts, j),
                ShareAt(end, current, newCuts, j)
            );
            yield return new(ElementKind.Line, old[i].Line.Id, current[j].Line.Id) { Stretch = stretch == Stretch.Whole ? null : stretch };
            i += oldCuts[i + 1] - high < Slack ? 1 : 0;
            j += newCuts[j + 1] - high < Slack ? 1 : 0;
        }
    }

    private static double ShareAt(double place, IReadOnlyList<PathLine> path, double[] cuts, int piece)
    {
        var share =
            place - cuts[piece] < Slack ? 0
            : cuts[piece + 1] - place < Slack ? 1
            : (place - cuts[piece]) / (cuts[piece + 1] - cuts[piece]);
        return path[piece].IsForward ? share : 1 - share;
    }

    /// <summary>Where each line starts and the last one ends, as shares of the path.</summary>
    private static double[] Cuts(Network network, IReadOnlyList<PathLine> path)
    {
        double? Distance(Line line)
        {
            var (from, to) = (network.Buses[network.IndexOfBus(line.From)], network.Buses[network.IndexOfBus(line.To)]);
            return double.Hypot(from.X - to.X ?? double.NaN, from.Y - to.Y ?? double.NaN);
        }

        Func<Line, double?>[] measures =
        [
            line => line.LengthKm,
            line => line.ROhm,
            line => line.XOhm,
            line => line.FailureRate,
            Distance,
            _ => 1,
        ];
        var sizes = measures
            .Select(measure => path.Select(piece => Math.Abs(measure(piece.Line) ?? double.NaN)).ToList())
            .First(sizes => sizes.Sum() is > 0 and < double.PositiveInfinity);
        var total = sizes.Sum();
        var cuts = new double[path.Count + 1];
        for (var piece = 0; piece < path.Count; piece++)
            cuts[piece + 1] = cuts[piece] + Math.Max(sizes[piece] / total, LeastShare);
        return Array.ConvertAll(cuts, cut => cut / cuts[^1]);
    }
}
