using GridPlan.Solvers.Portfolios.Methods;
using GridPlan.Solvers.Search;

namespace GridPlan.Solvers.Portfolios;

/// <summary>Solves a study again for each of its budget factors, within what is left of the time limit.</summary>
internal sealed class BudgetCurve(PortfolioStudy study, SearchControl whole)
{
    private const double LeastSeconds = 1e-6;

    private readonly List<double> _factors = [.. (study.BudgetFactors ?? []).Distinct().Order()];
    private readonly List<string> _warnings = [];

    /// <summary>Beyond the main one, which serves for a factor of 1.</summary>
    public int Solves => _factors.Count(factor => factor != 1);

    public SolverOptions ShareOfLimits(int solvesLeft) =>
        whole.TimeLimitSeconds is null
            ? whole.Options
            : whole.Options with
            {
                TimeLimitSeconds = Math.Max(LeastSeconds, whole.SecondsLeft / solvesLeft),
            };

    public PortfolioPlan Complete(PortfolioSearch main)
    {
        var points = new List<BudgetCurvePoint>();
        var solvesLeft = Solves;
        // A plan also fits every larger budget, so carrying the last one along keeps the curve from falling.
        int[]? carried = null;
        foreach (var factor in _factors)
        {
            if (factor >= 1 && points.TrueForAll(point => point.Factor < 1))
            {
                if (carried is not null)
                    main.Offer(carried);
                carried = main.Best!.Counts;
            }

            if (factor == 1)
                points.Add(PointOf(factor, main));
            else if (!whole.CheckInterrupted())
                points.Add(Solve(main.Model, factor, ShareOfLimits(solvesLeft--), ref carried));
        }

        if (carried is not null && _factors[^1] < 1)
            main.Offer(carried);
        if (points.Count < _factors.Count)
            _warnings.Add("The run stopped before every budget factor was solved.");
        var plan = main.Plan();
        return plan with
        {
            BudgetCurve = points,
            Seconds = whole.Seconds,
            StopReason = Solves > 0 && whole.Cancellation.IsCancellationRequested ? StopReason.Cancelled : plan.StopReason,
            Warnings = [.. plan.Warnings, .. _warnings],
        };
    }

    private static BudgetCurvePoint PointOf(double factor, PortfolioSearch search)
    {
        var npv = search.Check(search.Best!.Counts).Npv;
        return new()
        {
            Factor = factor,
            Npv = npv,
            Bound = search.IsProven ? npv : search.Bound,
            Optimal = search.IsProven,
        };
    }

    private BudgetCurvePoint Solve(PortfolioModel model, double factor, SolverOptions options, ref int[]? carried)
    {
        var scaled = new PortfolioModel(model.Portfolio.WithBudgetsScaled(factor, study.BudgetResource, study.CompletedYears));
        var search = new PortfolioSearch(scaled, study.Method, options, null, whole.Cancellation);
        try
        {
            if (carried is not null)
                search.Offer(carried);
            search.Run();
            carried = search.Best!.Counts;
            return PointOf(factor, search);
        }
        catch (Exception noPlan) when (noPlan is InfeasibleException or OperationCanceledException)
        {
            _warnings.Add($"At a budget factor of {factor}: {noPlan.Message}");
            return new() { Factor = factor };
        }
    }
}
