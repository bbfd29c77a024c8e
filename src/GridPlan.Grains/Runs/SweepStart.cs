using GridPlan.Analysis.Restoration;
using GridPlan.Grains.Documents;
using GridPlan.Grains.Studies;
using GridPlan.Grains.Versions;
using GridPlan.Model;
using GridPlan.Model.Portfolios;
using GridPlan.Scenarios;
using GridPlan.Scenarios.Changes;
using GridPlan.Scenarios.Elements;

namespace GridPlan.Grains.Runs;

internal static class SweepStart
{
    /// <summary>Every value is checked before the first run starts.</summary>
    public static async Task<Sweep> StartAsync(
        WorkspaceGrains grains,
        VersionReader versions,
        RunRequest run,
        SweepParameter parameter,
        IReadOnlyList<double> values
    )
    {
        if (values.Count is 0 or > Sweep.MaxPoints)
            throw new InvalidInputException($"The sweep has {values.Count} values.", $"Give from 1 to {Sweep.MaxPoints}.");
        if (values.Any(value => value < 0))
            throw new InvalidInputException("The sweep has a negative value.", "Give zero or more.");
        var content = await versions.ContentAsync(Variant.Of(await versions.InfoAsync(run.ScenarioVersionId)));
        var requests = values.Select(value => Vary(run, content, parameter, value)).ToList();
        foreach (var request in requests)
            await grains.Scenario(Ids.OwnerOf(run.ScenarioVersionId)).CheckRunAsync(request);
        await grains.RunQueue.RequireRoomAsync(values.Count);

        var points = new List<SweepPoint>();
        foreach (var (value, request) in values.Zip(requests))
            points.Add(new(value, (await grains.Scenario(Ids.OwnerOf(run.ScenarioVersionId)).StartRunAsync(request, null)).Id));

        var sweep = new Sweep(Ids.NewSweep(), run.ScenarioVersionId, parameter, run.Author, DateTimeOffset.UtcNow, points);
        await versions.Documents.WriteAsync(DocumentKeys.Sweep(sweep.Id), sweep);
        await grains.Index.RegisterAsync(sweep.Id);
        return sweep;
    }

    /// <summary>A parameter that the study does not read is refused: its flat curve would pass for a finding.</summary>
    private static RunRequest Vary(RunRequest run, Content content, SweepParameter parameter, double value) =>
        (parameter, run.Study) switch
        {
            (SweepParameter.LoadGrowth, { Portfolio: null }) => run with { Changes = [Grow(content, value)] },
            (SweepParameter.SwitchBudget, { Switches: { } study }) => run with
            {
                Study = new() { Switches = study with { Budget = value } },
            },
            (SweepParameter.SwitchCount, { Switches: { } study }) => run with
            {
                Study = new() { Switches = study with { Count = Whole(value) } },
            },
            (SweepParameter.BudgetFactor, { Portfolio: not null }) => run with
            {
                Changes = [.. ScaleBudgets(content.Portfolio?.Years ?? [], value)],
            },
            (SweepParameter.BudgetFactor, { Maintenance: { Horizon.Budgets: { } budgets } study }) => run with
            {
                Study = new()
                {
                    Maintenance = study with { Horizon = study.Horizon with { Budgets = [.. budgets.Select(budget => budget * value)] } },
                },
            },
            (SweepParameter.VoltageLimit, var study) when RestorationOf(study) == RestorationMode.Electrical => run with
            {
                Changes = [Change.Update(ElementKind.Assumptions, ElementIds.Assumptions, ("maxVoltageDropPu", value))],
            },
            _ => throw new InvalidInputException(
                $"This study does not depend on {parameter}.",
                "Counts and switch budgets need a switch study, a budget factor needs budgets, "
                    + "and the voltage limit needs electrical restoration."
            ),
        };

    private static RestorationMode? RestorationOf(Study study) =>
        study.Switches?.Restoration
        ?? study.Reliability?.Restoration
        ?? study.Maintenance?.Horizon.Restoration
        ?? (study.Simulation ?? study.SimulationComparison?.Simulation)?.Restoration;

    private static GrowLoad Grow(Content content, double factor) =>
        new(
            new() { Factor = factor * (content.Growth.FirstOrDefault(rule => rule is { Feeder: null, CustomerClass: null })?.Factor ?? 1) }
        );

    private static IEnumerable<Change> ScaleBudgets(IEnumerable<PortfolioYear> years, double factor) =>
        years.Select(
            (year, index) =>
                Change.Update(
                    ElementKind.Year,
                    ElementIds.Year(index + 1),
                    year.Budgets.Select(budget => ($"budgets.{budget.Key}", (object?)(budget.Value * factor)))
                )
        );

    private static int Whole(double value) =>
        double.IsInteger(value) && value <= int.MaxValue
            ? (int)value
            : throw new InvalidInputException($"{value} is not a count.", "Give whole numbers.");
}
