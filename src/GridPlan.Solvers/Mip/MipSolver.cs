using Google.OrTools.LinearSolver;
using GridPlan.Solvers.Search;

namespace GridPlan.Solvers.Mip;

/// <summary>Limits of one integer solve, beyond the time limit and cancellation of its search.</summary>
internal sealed record MipSettings
{
    public double? Seconds { get; init; }

    /// <summary>Branch-and-bound nodes. Unlike a time limit, it gives the same result every time.</summary>
    public long? NodeLimit { get; init; }

    /// <summary>A solution to start from, with a value for every variable. An infeasible one is ignored.</summary>
    public double[]? Hint { get; init; }

    /// <summary>How far a row may be broken: relative to its side where that is above 1, otherwise absolute.</summary>
    public double FeasibilityTolerance { get; init; } = 1e-7;

    /// <summary>Further SCIP parameters, one <c>name = value</c> a line.</summary>
    public string Parameters { get; init; } = "";

    /// <summary>Stops this solve alone, which then returns what it has.</summary>
    public CancellationToken Abandon { get; init; }

    /// <summary>Called many times a second on the calling thread, so that a long solve can report progress.</summary>
    public Action? WhileWaiting { get; init; }
}

/// <summary>Solves a mixed-integer program with SCIP at zero gap, silently, on one core.</summary>
internal static class MipSolver
{
    private const double ScipInfinity = 1e20;

    public static ProgramSolution Solve(LinearProgram program, SearchControl control, MipSettings? settings = null)
    {
        if (control.CheckInterrupted())
            return new(ProgramStatus.Unknown);
        settings ??= new();
        using var native = new NativeProgram(program, Solver.OptimizationProblemType.SCIP_MIXED_INTEGER_PROGRAMMING, control);
        // OR-Tools would otherwise stop within 0.01% and call that optimal.
        native.Parameters.SetDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
        native.Parameters.SetDoubleParam(MPSolverParameters.DoubleParam.PRIMAL_TOLERANCE, settings.FeasibilityTolerance);
        var accepted = native.Solver.SetSolverSpecificParametersAsString(
            $"""
            misc/catchctrlc = FALSE
            limits/totalnodes = {settings.NodeLimit ?? -1}
            randomization/randomseedshift = {control.Options.Seed & 0xFFFFFFF}
            {settings.Parameters}
            """
        );
        if (!accepted)
            throw new ArgumentException($"SCIP refused the parameters '{settings.Parameters}'.", nameof(settings));
        if (settings.Hint is { } hint && !control.CheckInterrupted())
        {
            using var variables = new MPVariableVector(native.Variables);
            native.Solver.SetHint(variables, hint);
        }

        var status = native.Solve(settings);
        // Asked here so that the search records why it stopped.
        _ = status is ProgramStatus.Optimal or ProgramStatus.Infeasible || control.CheckInterrupted();
        return status is ProgramStatus.Optimal or ProgramStatus.Feasible ? Read(program, native, status) : new(status);
    }

    private static ProgramSolution Read(LinearProgram program, NativeProgram native, ProgramStatus status)
    {
        var values = Array.ConvertAll(native.Variables, variable => variable.SolutionValue());
        var objective = 0.0;
        foreach (var (index, variable) in program.Variables.Index())
        {
            if (variable.Integer)
                values[index] = Math.Round(values[index]);
            objective += variable.Objective * values[index];
        }

        var bound = status == ProgramStatus.Optimal ? objective : native.Solver.Objective().BestBound();
        return new(status)
        {
            Values = values,
            Objective = objective,
            Bound = Math.Abs(bound) < ScipInfinity ? bound : null,
            Nodes = native.Solver.Nodes(),
        };
    }
}
