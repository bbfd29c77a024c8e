using GridPlan.Model;

namespace GridPlan.Solvers;

/// <summary>How long and how widely any solver may search.</summary>
public sealed record SolverOptions
{
    /// <summary>Wall time. With neither this nor <see cref="IterationLimit"/>, each method has its own default.</summary>
    public double? TimeLimitSeconds { get; init; }

    /// <summary>Steps of the method. In place of a time limit, it makes the same seed give the same plan.</summary>
    public long? IterationLimit { get; init; }

    public int Seed { get; init; } = 1;

    /// <summary>Null uses every core.</summary>
    public int? Threads { get; init; }

    /// <summary>Whether the caller gave a limit, which then takes the place of a method's own rule for stopping.</summary>
    internal bool HasLimit => TimeLimitSeconds is not null || IterationLimit is not null;

    /// <exception cref="InvalidInputException">A limit is out of range.</exception>
    public void Validate()
    {
        var problems = new List<InputProblem>();
        var check = new ElementCheck(problems, "options", null);
        check.Positive("time limit", TimeLimitSeconds);
        check.Positive("iteration limit", IterationLimit);
        check.Positive("threads", Threads);
        InvalidInputException.ThrowIfAny(problems);
    }
}
