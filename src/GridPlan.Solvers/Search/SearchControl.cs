using System.Diagnostics;
using GridPlan.Model;

namespace GridPlan.Solvers.Search;

/// <summary>The clock, limits and cancellation of one solve. Safe to share between its threads.</summary>
internal class SearchControl
{
    private readonly long _started = Stopwatch.GetTimestamp();
    private double _endSeconds;
    private long _iterations;
    private volatile StopReason _stopReason;

    /// <param name="options">The caller's limits.</param>
    /// <param name="defaultSeconds">The time limit when the caller gives no limit at all; null for none.</param>
    /// <param name="cancellation">Stops the search, which then returns its best plan so far.</param>
    public SearchControl(SolverOptions options, double? defaultSeconds, CancellationToken cancellation)
    {
        options.Validate();
        Options = options;
        Cancellation = cancellation;
        _endSeconds = (options.HasLimit ? options.TimeLimitSeconds : defaultSeconds) ?? double.PositiveInfinity;
    }

    public SolverOptions Options { get; }

    public CancellationToken Cancellation { get; }

    /// <summary>When the search must end: its time limit less what is reserved. Infinite without a time limit.</summary>
    public double EndSeconds => Volatile.Read(ref _endSeconds);

    /// <summary><see cref="EndSeconds"/>, or null without a time limit.</summary>
    public double? TimeLimitSeconds => double.IsFinite(EndSeconds) ? EndSeconds : null;

    /// <summary>The limit that a check last found reached.</summary>
    public StopReason StopReason => _stopReason;

    public int Threads => Math.Min(Options.Threads ?? int.MaxValue, Environment.ProcessorCount);

    public double Seconds => Stopwatch.GetElapsedTime(_started).TotalSeconds;

    public double SecondsLeft => Math.Max(0, EndSeconds - Seconds);

    public long Iterations => Interlocked.Read(ref _iterations);

    /// <summary>The share of the nearer limit that is used; null without a limit.</summary>
    public double? Fraction =>
        TimeLimitSeconds is null && Options.IterationLimit is null
            ? null
            : Math.Min(1, Math.Max(Seconds / TimeLimitSeconds ?? 0, (double)Iterations / Options.IterationLimit ?? 0));

    /// <summary>Whether the search is cancelled or out of time. For use inside an iteration, which its limit never cuts short.</summary>
    public bool CheckInterrupted() =>
        StopIf(Cancellation.IsCancellationRequested, StopReason.Cancelled) || StopIf(Seconds >= EndSeconds, StopReason.TimeLimit);

    /// <summary>Whether to start no further iteration.</summary>
    public bool CheckStop() => CheckInterrupted() || StopIf(Iterations >= Options.IterationLimit, StopReason.IterationLimit);

    /// <summary>Ends the search earlier, because checking and describing its plan is part of the time limit.</summary>
    /// <param name="seconds">What that is expected to take.</param>
    /// <param name="mostShare">Of the time that is left. A search that has no good plan yet keeps the rest.</param>
    public void Reserve(double seconds, double mostShare = 0.5) =>
        Volatile.Write(ref _endSeconds, EndSeconds - Math.Min(seconds, mostShare * SecondsLeft));

    public void CountIterations(long count = 1) => Interlocked.Add(ref _iterations, count);

    /// <summary>Fills in the fields that every result has.</summary>
    public TResult Stamp<TResult>(TResult result, Enum method)
        where TResult : SolverResult =>
        (TResult)(
            (SolverResult)result with
            {
                Method = KebabCase.Of(method),
                Seed = Options.Seed,
                Seconds = Seconds,
                Iterations = Iterations,
                StopReason = _stopReason,
            }
        );

    /// <summary>Notes the reason if its limit is reached, and returns whether it is.</summary>
    public bool StopIf(bool reached, StopReason reason)
    {
        if (reached)
            _stopReason = reason;
        return reached;
    }
}

/// <summary>A <see cref="SearchControl"/> that also passes progress on, at a pace that a person can follow.</summary>
internal sealed class SearchControl<TResult>(
    SolverOptions options,
    double? defaultSeconds,
    IProgress<SolverProgress<TResult>>? progress,
    CancellationToken cancellation
) : SearchControl(options, defaultSeconds, cancellation)
    where TResult : class
{
    private const double SecondsBetweenReports = 0.1;

    private readonly Lock _gate = new();
    private double _nextReportSeconds;

    /// <summary>Whether <see cref="Report"/> would pass its arguments on, for callers to whom they are costly.</summary>
    public bool IsReportDue => progress is not null && Seconds >= Volatile.Read(ref _nextReportSeconds);

    /// <summary>Call on every iteration with the best so far, improved or not: most calls are dropped.</summary>
    public void Report(double? bestValue, double? bound, Func<TResult>? bestPlan)
    {
        if (progress is null || !IsReportDue)
            return;
        lock (_gate)
        {
            _nextReportSeconds = Seconds + SecondsBetweenReports;
            progress.Report(
                new()
                {
                    BestValue = bestValue,
                    Bound = bound,
                    BestPlan = bestPlan,
                    Fraction = Fraction,
                    Iterations = Iterations,
                    Seconds = Seconds,
                }
            );
        }
    }
}
