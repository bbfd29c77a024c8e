using Google.OrTools.LinearSolver;
using GridPlan.Solvers.Search;

namespace GridPlan.Solvers.Mip;

/// <summary>A <see cref="LinearProgram"/> loaded into one of OR-Tools' solvers, which owns native memory until it is disposed.</summary>
internal sealed class NativeProgram : IDisposable
{
    private static readonly TimeSpan InterruptPeriod = TimeSpan.FromMilliseconds(20);

    /// <summary>From about this many coefficients, a solver's set-up and clean-up take long, and cannot be interrupted.</summary>
    private const int LargeProgramTerms = 200_000;

    private readonly SearchControl _control;
    private readonly bool _isLarge;
    private Task _stopping = Task.CompletedTask;

    /// <summary>Loading a large program takes a while, so it too ends when the search is interrupted.</summary>
    public NativeProgram(LinearProgram program, Solver.OptimizationProblemType type, SearchControl control)
    {
        _control = control;
        _isLarge = program.Rows.Sum(row => (long)row.Terms.Length) > LargeProgramTerms;
        Solver = new Solver("gridplan", type);
        Variables = new Variable[program.Variables.Count];
        Rows = new Constraint[program.Rows.Count];
        var keepsIntegers = type != Solver.OptimizationProblemType.GLOP_LINEAR_PROGRAMMING;
        var objective = Solver.Objective();
        objective.SetOptimizationDirection(program.Sense == ObjectiveSense.Maximise);
        foreach (var (index, variable) in program.Variables.Index())
        {
            if (control.CheckInterrupted())
                return;
            Variables[index] = Solver.MakeVar(variable.Lower, variable.Upper, variable.Integer && keepsIntegers, variable.Name ?? "");
            objective.SetCoefficient(Variables[index], variable.Objective);
        }

        foreach (var (index, row) in program.Rows.Index())
        {
            if (control.CheckInterrupted())
                return;
            Rows[index] = Solver.MakeConstraint(row.Lower, row.Upper, row.Name ?? "");
            foreach (var term in row.Terms)
                Rows[index].SetCoefficient(Variables[term.Variable], term.Coefficient);
        }
    }

    public Solver Solver { get; }

    public MPSolverParameters Parameters { get; } = new();

    public Variable[] Variables { get; }

    public Constraint[] Rows { get; }

    /// <summary>Solves until done, until the search is interrupted, or until the settings stop it.</summary>
    public ProgramStatus Solve(MipSettings settings)
    {
        bool MustStop() => _control.CheckInterrupted() || settings.Abandon.IsCancellationRequested;
        if (MustStop())
            return ProgramStatus.Unknown;
        var limit = Math.Min(_control.SecondsLeft, settings.Seconds ?? double.PositiveInfinity);
        if (limit < int.MaxValue)
            Solver.SetTimeLimit(Math.Max(1, (long)Math.Ceiling(limit * 1000)));

        var solve = Task.Factory.StartNew(
            () => Solver.Solve(Parameters),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
        try
        {
            while (!MustStop() && !Finishes(solve))
                settings.WhileWaiting?.Invoke();
        }
        finally
        {
            if (!solve.IsCompleted)
                Stop(solve);
        }

        if (!_stopping.IsCompleted)
            return ProgramStatus.Unknown;
        return solve.GetAwaiter().GetResult() switch
        {
            Solver.ResultStatus.OPTIMAL => ProgramStatus.Optimal,
            Solver.ResultStatus.FEASIBLE => ProgramStatus.Feasible,
            Solver.ResultStatus.INFEASIBLE => ProgramStatus.Infeasible,
            _ => ProgramStatus.Unknown,
        };
    }

    public void Dispose()
    {
        if (_isLarge)
            _stopping.ContinueWith(_ => Free(), TaskScheduler.Default);
        else
            Free();
    }

    private void Free()
    {
        Solver.Dispose();
        Parameters.Dispose();
    }

    /// <summary>Waits for the solver to stop, except that a large one which is slow to answer is left to stop in the background.</summary>
    private void Stop(Task solve)
    {
        _stopping = Task.Factory.StartNew(
            InterruptUntilDone,
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
        var patienceSeconds = Math.Min(0.7, 0.04 * _control.Seconds + 0.02);
        _stopping.Wait(_isLarge ? TimeSpan.FromSeconds(patienceSeconds) : Timeout.InfiniteTimeSpan);

        // A solver forgets an interruption that comes just before it starts, so the request is repeated.
        void InterruptUntilDone()
        {
            do Solver.InterruptSolve();
            while (!Finishes(solve));
        }
    }

    private static bool Finishes(Task solve) => Task.WaitAny([solve], InterruptPeriod) == 0;
}
