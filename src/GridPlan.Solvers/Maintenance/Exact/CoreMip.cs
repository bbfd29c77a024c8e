using GridPlan.Solvers.Maintenance.Pricing;
using GridPlan.Solvers.Mip;
using GridPlan.Solvers.Search;

namespace GridPlan.Solvers.Maintenance.Exact;

/// <summary>
/// Gives SCIP ever larger cores. The small ones find good schedules quickly, which shrinks the core that a proof needs.
/// A branch-and-bound node counts as an iteration.
/// </summary>
internal sealed class CoreMip(PricedKnapsack priced, BestSchedule best, SearchControl control)
{
    private const int FirstCoreSize = 200;
    private const int LargestCoreSize = 30_000;
    private const int NodesOfOneStep = 3_000;

    /// <returns>False if SCIP's tolerances spoil its answer on the last core, so that it can prove nothing.</returns>
    public bool Run()
    {
        for (var size = FirstCoreSize; !best.Proven && !control.CheckStop(); size = Math.Min(2 * size, LargestCoreSize))
        {
            var gap = best.Cost - priced.Bound + priced.Noise;
            var core = Largest(gap, size);
            var last = size == LargestCoreSize || core?.Reach >= gap;
            var settled = core is null || Solve(core, last ? null : NodesOfOneStep);
            if (last)
                return settled;
        }

        return true;
    }

    private ScheduleCore? Largest(double gap, int size)
    {
        ScheduleCore? Try(double reach) => ScheduleCore.Within(priced, reach, size, best.Schedule, control);

        var (reach, core) = (gap, Try(gap));
        if (core is not null)
            return core;
        while (core is null && reach > priced.Noise && !control.CheckInterrupted())
            core = Try(reach /= 4);
        if (core is null)
            return null;
        core = Try(2 * core.Reach) ?? core;
        return Try(Math.Sqrt(2) * core.Reach) ?? core;
    }

    private bool Solve(ScheduleCore core, long? nodes)
    {
        var program = new CoreProgram(core, heldBack: 0);
        var solution = Solve(program, nodes);
        var finished = solution.Status is ProgramStatus.Optimal or ProgramStatus.Infeasible;

        // The core holds the best schedule, so a search that ends with nothing as good has gone wrong.
        if (finished && best.Schedule is not null && !(solution.HasValues && program.CostOf(solution.Objective) <= best.Cost * (1 + 1e-10)))
            return false;

        var fits = !solution.HasValues || best.Offer(program.ScheduleOf(solution.Values));
        if (finished && fits)
            best.RaiseBound(core.Extend(best.Cost));
        else if (solution.Bound is { } bound)
            best.RaiseBound(core.Extend(Math.Min(program.CostOf(bound), best.Cost * (1 - 1e-9))));
        if (fits)
            return true;

        // The solution passes a limit within the tolerance, so look a little further inside.
        program = new CoreProgram(core, heldBack: 1e-5);
        if (Solve(program, NodesOfOneStep) is { HasValues: true } inside)
            best.Offer(program.ScheduleOf(inside.Values));
        return false;
    }

    private ProgramSolution Solve(CoreProgram program, long? nodes)
    {
        if (control.CheckStop())
            return new(ProgramStatus.Unknown);
        var nodesLeft = control.Options.IterationLimit - control.Iterations;
        var solution = MipSolver.Solve(
            program.Program,
            control,
            new()
            {
                NodeLimit = nodes < nodesLeft ? nodes : nodesLeft ?? nodes,
                Hint = best.Schedule is null ? null : program.ValuesOf(best.Schedule),
            }
        );
        control.CountIterations(Math.Max(1, solution.Nodes));
        return solution;
    }
}
