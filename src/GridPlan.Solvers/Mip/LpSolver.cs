using Google.OrTools.LinearSolver;
using GridPlan.Solvers.Search;

namespace GridPlan.Solvers.Mip;

/// <summary>Solves a program's linear relaxation with Glop, on one core.</summary>
internal static class LpSolver
{
    /// <returns>An optimal vertex with its duals, a proof of infeasibility, or <see cref="ProgramStatus.Unknown"/>.</returns>
    public static ProgramSolution Solve(LinearProgram program, SearchControl control, double? seconds = null)
    {
        if (control.CheckInterrupted())
            return new(ProgramStatus.Unknown);
        using var native = new NativeProgram(program, Solver.OptimizationProblemType.GLOP_LINEAR_PROGRAMMING, control);
        // With bounded variables the dual simplex moves many of them in one step.
        native.Solver.SetSolverSpecificParametersAsString("use_dual_simplex: true");
        var status = native.Solve(new() { Seconds = seconds });
        if (status != ProgramStatus.Optimal)
            return new(status == ProgramStatus.Infeasible ? status : ProgramStatus.Unknown);

        var objective = native.Solver.Objective().Value();
        return new(status)
        {
            Values = Array.ConvertAll(native.Variables, variable => variable.SolutionValue()),
            Duals = Array.ConvertAll(native.Rows, row => row.DualValue()),
            Objective = objective,
            Bound = objective,
        };
    }
}
