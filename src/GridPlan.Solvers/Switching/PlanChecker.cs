using GridPlan.Analysis.Reliability;
using GridPlan.Model.Networks;
using GridPlan.Solvers.Search;
using GridPlan.Solvers.Switching.Scoring;

namespace GridPlan.Solvers.Switching;

/// <summary>
/// Turns what a method found into a plan. It holds every set of switches against the study as the user gave it, and takes every figure
/// from the analysis, never from the search. A search that disagrees with the analysis is a bug, and fails loudly.
/// </summary>
internal sealed class PlanChecker(SwitchProblem problem, SystemReliability baseline)
{
    private const double RelativeTolerance = 1e-8;

    private readonly SwitchStudy _study = problem.Study;
    private readonly Objective _objective = problem.Objective;

    /// <param name="standings">The leaderboard, whose last entry is for the study's own count.</param>
    public SwitchPlan Plan(Standing<SwitchSet>[] standings)
    {
        var standing = standings[^1];
        var switches = CheckedIds(standing.Best, _study.Count);
        var indices = new ReliabilityModel(problem.Baseline.Network.WithSwitches(switches)).Indices(problem.Settings);
        var value = CheckedValue(standing.Best, indices);
        return new SwitchPlan
        {
            Switches = switches,
            Cost = CostOf(switches),
            EensKwh = indices.EensKwh,
            BaselineEensKwh = baseline.EensKwh,
            Restoration = _study.Restoration,
            Objective = _study.Objective,
            Value = value,
            BaselineValue = _objective.IndexOf(baseline),
            Bound = standing.Optimal ? value : BoundOf(standing),
            Optimal = standing.Optimal,
            Curve = _study.Curve ? Curve(standings, indices) : null,
            Indices = indices,
            BaselineIndices = baseline,
            Warnings = [.. indices.Warnings, .. ParallelPlaces.Warnings(problem.Baseline.Network, switches)],
        };
    }

    public double? BoundOf(Standing<SwitchSet> standing) =>
        standing.Bound is { } bound ? _objective.IndexOf(Math.Min(bound, standing.Best.Value)) : null;

    private List<SwitchCurvePoint> Curve(Standing<SwitchSet>[] standings, ReliabilityIndices ofLast)
    {
        // One analysis serves all points, and evaluates only the circuits in which a point differs from the one before.
        var (analysis, compiled) = (new EvaluatedPlacement(problem, () => false, memoCapacity: 1), problem.Model.Compiled);
        var points = new List<SwitchCurvePoint>();
        for (var count = problem.Forced.Length; count <= _study.Count; count++)
        {
            var standing = standings[Math.Min(count - problem.Forced.Length, standings.Length - 1)];
            var switches = CheckedIds(standing.Best, count);
            analysis.Reset(standing.Best.Switches);
            var indices =
                standing.Best == standings[^1].Best
                    ? ofLast
                    : analysis.Totals.ToIndices(compiled.Total, compiled.ClosedLineCount, compiled.HasCosts);
            points.Add(
                new SwitchCurvePoint
                {
                    Count = count,
                    EensKwh = indices.EensKwh,
                    Value = CheckedValue(standing.Best, indices),
                    Cost = CostOf(switches),
                    Optimal = standing.Optimal,
                    Switches = switches,
                }
            );
        }

        return points;
    }

    /// <summary>Summed in decimal, so that amounts of money add up as they do on paper.</summary>
    private double CostOf(string[] switches) => (double)switches.Sum(id => (decimal)problem.CostOf(id));

    private string[] CheckedIds(SwitchSet found, int? count)
    {
        var network = problem.Network;
        int[] lines = [.. Array.ConvertAll(found.Switches, problem.Tree.LineOf), .. Array.ConvertAll(problem.Forced, network.IndexOfLine)];
        Array.Sort(lines);
        var ids = Array.ConvertAll(lines, line => network.Lines[line].Id);
        var distinct = ids.ToHashSet();
        Require(distinct.Count == ids.Length, "has a switch twice");
        Require(!(ids.Length > count), $"has {ids.Length} switches, but the count is {count}");
        Require(!(ids.Sum(problem.CostOf) > _study.Budget * SwitchProblem.BudgetSlack * SwitchProblem.BudgetSlack), "is over the budget");
        Require(!distinct.Overlaps(_study.Forbidden.Select(network.PlaceOf)), "has a forbidden switch");
        return ids;
    }

    private double CheckedValue(SwitchSet found, ReliabilityIndices indices)
    {
        var (claimed, value) = (_objective.IndexOf(found.Value), _objective.IndexOf(indices));
        var scale = Math.Max(Math.Max(value, _objective.IndexOf(baseline)), _objective.IndexOf(0));
        Require(Math.Abs(claimed - value) <= RelativeTolerance * scale, $"was scored {claimed}, but the analysis gives {value}");
        return value;
    }

    private static void Require(bool holds, string fault)
    {
        if (!holds)
            throw new InvalidOperationException($"The plan {fault}. This is a bug in GridPlan; please report it with the network.");
    }
}
