using GridPlan.Solvers.Mip;
using GridPlan.Solvers.Portfolios.Packing;

namespace GridPlan.Solvers.Portfolios.Methods;

/// <summary>Gives SCIP every plan that could beat the best so far.</summary>
internal sealed class ExactSearch(PortfolioSearch search)
{
    private const double Tolerance = 1e-9;
    private const int MostAttempts = 4;

    public bool FoundInfeasible { get; private set; }

    /// <returns>The nodes searched.</returns>
    public long Run(MipSettings settings)
    {
        if (search.Control.CheckInterrupted())
            return 0;
        var (problem, best) = (search.Problem, search.Best);
        var (lower, upper) =
            best is not null && search.Relaxation is { } relaxation
                ? relaxation.BoundsToBeat(best.Value, problem)
                : (problem.Lower, problem.Upper);
        var core = new PackingCore(problem, lower, upper);
        settings = settings with
        {
            FeasibilityTolerance = Tolerance,
            Hint = best is null ? null : Array.ConvertAll(core.Restrict(best.Counts), count => (double)count),
            WhileWaiting = search.Report,
        };

        // SCIP may overdraw a row within its tolerance. Solving again with that row pulled in finds a plan, but proves nothing.
        var (margins, nodes) = (new double[core.Problem.Rows.Length], 0L);
        for (var attempt = 0; attempt < MostAttempts; attempt++)
        {
            var scaled = new ScaledProgram(core.Problem, margins);
            var solution = MipSolver.Solve(scaled.Program, search.Control, settings);
            nodes += solution.Nodes;
            FoundInfeasible = solution.Status == ProgramStatus.Infeasible && attempt == 0;
            if (!solution.HasValues)
                break;

            var counts = Array.ConvertAll(solution.Values, count => (int)count);
            var plan = core.Expand(counts);
            search.Offer(plan);
            if (attempt == 0 && solution.Status == ProgramStatus.Optimal)
                search.LowerBound(problem.ValueOf(plan));
            else if (attempt == 0 && solution.Bound is { } bound)
                search.LowerBound(core.SettledValue + bound / scaled.ValueScale);
            if (problem.Allows(plan))
                break;

            foreach (var (index, row) in core.Problem.Rows.Index().Where(row => row.Item.SlackAt(counts) < 0))
                margins[index] += 4 * Tolerance * Math.Max(Math.Abs(row.Limit), row.Terms.Max(term => Math.Abs(term.Coefficient)));
        }

        return nodes;
    }
}
