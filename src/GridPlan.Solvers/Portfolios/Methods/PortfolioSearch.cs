using GridPlan.Solvers.Portfolios.Packing;
using GridPlan.Solvers.Search;

namespace GridPlan.Solvers.Portfolios.Methods;

/// <summary>A feasible plan, by action and then year. Its counts are never changed.</summary>
internal sealed record Incumbent(int[] Counts, double Value) : IRankedPlan<Incumbent>
{
    /// <summary>Stands in until there is a plan.</summary>
    public static readonly Incumbent None = new([], double.NegativeInfinity);

    /// <summary>The value that a plan must exceed to count as better.</summary>
    public double ValueToBeat { get; } = double.IsNegativeInfinity(Value) ? Value : PackingProblem.AboveRounding(Value);

    public bool Beats(Incumbent other) => Value > other.ValueToBeat;
}

/// <summary>One solve of one model: the start that all methods share, and the best plan and bound that they have found.</summary>
internal sealed class PortfolioSearch
{
    private const double AutoSeconds = 10;
    private const long TabuIterations = 10_000;

    /// <summary>
    /// Checking and describing the final plan is part of the time limit, and on the largest portfolios a noticeable part.
    /// </summary>
    private const double CheckingSecondsPerVariable = 4e-6;

    private readonly PortfolioMethod _method;
    private readonly BestSoFar<Incumbent> _found = new(Incumbent.None, (best, negatedBound) => -negatedBound <= best.ValueToBeat);

    public PortfolioSearch(
        PortfolioModel model,
        PortfolioMethod method,
        SolverOptions options,
        IProgress<SolverProgress<PortfolioPlan>>? progress,
        CancellationToken cancellation
    )
    {
        Model = model;
        _method = method;
        if (method is PortfolioMethod.Tslp or PortfolioMethod.TslpRandom && !options.HasLimit)
            options = options with { IterationLimit = TabuIterations };
        Control = new(options, method == PortfolioMethod.Auto ? AutoSeconds : null, progress, cancellation);
        Control.Reserve(CheckingSecondsPerVariable * Problem.VariableCount);
        LowerBound(Problem.Value.Select((value, variable) => value * (value > 0 ? Problem.Upper : Problem.Lower)[variable]).Sum());
    }

    public PortfolioModel Model { get; }

    public PackingProblem Problem => Model.Problem;

    public SearchControl<PortfolioPlan> Control { get; }

    public PackingRelaxation? Relaxation { get; private set; }

    public Incumbent? Best => _found.Now.Best is var best && best != Incumbent.None ? best : null;

    public double Bound => -_found.Now.Bound!.Value;

    public double ValueToBeat => _found.Now.Best.ValueToBeat;

    public bool IsProven => _found.Now.Optimal;

    public bool CheckStop() => IsProven || Control.CheckStop();

    /// <summary>Leaves a plan in <see cref="Best"/>, or throws.</summary>
    public void Run()
    {
        var start = Start();
        Report();
        if (_method == PortfolioMethod.Galp || CheckStop())
            return;
        if (_method == PortfolioMethod.Tslp)
            new ReverseEliminationSearch(this, start).Run();
        else if (_method == PortfolioMethod.TslpRandom)
            new RandomTabuSearch(this, start).Run();
        else if (_method == PortfolioMethod.Auto && Relaxation is not null)
            new AutoSearch(this, Relaxation).Run();
        else
            Control.CountIterations(new ExactSearch(this).Run(new() { NodeLimit = Control.Options.IterationLimit }));
        // Asked once more so that the control records which limit, if any, ended the run.
        _ = CheckStop();
    }

    /// <summary>Keeps a copy of the plan if it is feasible and the best so far.</summary>
    public bool Offer(int[] counts)
    {
        var value = Problem.ValueOf(counts);
        return value > ValueToBeat && Problem.Allows(counts) && _found.Keep(new([.. counts], value));
    }

    /// <summary>Records a proof that no plan is worth more than both this and the best so far.</summary>
    public void LowerBound(double bound) => _found.TightenBound(-bound);

    public void Report()
    {
        if (Best is { } best)
            Control.Report(best.Value, Math.Max(Bound, best.Value), Plan);
    }

    public PortfolioEvaluation Check(int[] counts)
    {
        var evaluation = Model.Evaluate(counts);
        return evaluation.Feasible
            ? evaluation
            : throw new InvalidOperationException($"A method made a plan that fails the check. {evaluation.Violations[0].Description}");
    }

    /// <summary>The best plan so far. Safe to call from any thread while the search runs.</summary>
    public PortfolioPlan Plan()
    {
        var (best, negatedBound, optimal) = _found.Now;
        var relaxation = Relaxation;
        var evaluation = Check(best.Counts);
        var bound = optimal ? evaluation.Npv : Math.Max(-negatedBound!.Value, evaluation.Npv);
        var actions = Model.Portfolio.Actions;
        var counts = best.Counts.Chunk(Model.Formulation.Years).ToList();
        var plan = new PortfolioPlan
        {
            Npv = evaluation.Npv,
            Bound = bound,
            Gap = bound == evaluation.Npv ? 0 : (bound - evaluation.Npv) / Math.Max(Math.Abs(bound), Math.Abs(evaluation.Npv)),
            Optimal = optimal,
            Actions = [.. actions.Select((action, index) => new ActionCounts { Action = action.Id, Counts = counts[index] })],
            Years = evaluation.Years,
            LpNpv = relaxation?.Bound,
            Binding = relaxation is null ? [] : new BindingConstraints(Model.Formulation, relaxation).Of(new(Model.Portfolio, best.Counts)),
            Planned = Model.HasPlan ? Model.Evaluate() : null,
            Warnings = relaxation is null ? ["The relaxation was not solved, so there are no LP prices and the bound may be loose."] : [],
        };
        return Control.Stamp(plan, _method);
    }

    /// <returns>The truncated and repaired relaxation, from which the tabu searches set out.</returns>
    private int[] Start()
    {
        var fixedCounts = new FixedCounts(Model);
        fixedCounts.RequireRoom();
        // The papers' methods take nothing but the relaxation; the others want a plan in hand in case it takes long.
        if (_method is PortfolioMethod.Auto or PortfolioMethod.Exact)
        {
            if (Model.PlannedCounts is { } planned)
                RepairAndFill(planned);
            RepairAndFill(Problem.Lower);
            Report();
        }

        Relaxation = PackingRelaxation.Solve(Model.Formulation.Stated, Control);
        if (Relaxation is not null)
            LowerBound(Relaxation.Bound);
        var start = Relaxation is null ? null : RepairAndFill(Relaxation.Truncated());
        if (Best is null)
            RepairAndFill(Problem.Lower);
        if (Best is null)
            fixedCounts.FindPlan(this);
        return start ?? Best!.Counts;
    }

    /// <returns>The plan after its repair, or null if that failed.</returns>
    private int[]? RepairAndFill(int[] counts)
    {
        var plan = new WorkingPlan(Problem, counts);
        if (!plan.Repair())
            return null;
        int[] repaired = [.. plan.Counts];
        plan.FillGreedily();
        if (!Offer(plan.Counts))
            Offer(repaired);
        return repaired;
    }
}
