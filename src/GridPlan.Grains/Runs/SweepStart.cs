using System.Text.Json;
using GridPlan.Grains.Documents;
using GridPlan.Grains.Studies;
using GridPlan.Grains.Versions;
using GridPlan.Model;
using GridPlan.Scenarios;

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

        // A version that does not suit the study at all is told so, rather than that the parameter has no effect on it.
        var scenario = grains.Scenario(Ids.OwnerOf(run.ScenarioVersionId));
        await scenario.CheckRunAsync(run);
        var content = await versions.ContentAsync(Variant.Of(await versions.InfoAsync(run.ScenarioVersionId)));
        var rule = RuleFor(run.Study, content, parameter);
        var requests = values.Select(value => rule.Vary(run, value)).ToList();
        foreach (var request in requests)
            await scenario.CheckRunAsync(request);
        await grains.RunQueue.RequireRoomAsync(values.Count);

        var points = new List<SweepPoint>();
        foreach (var (value, request) in values.Zip(requests))
            points.Add(new(value, (await scenario.StartRunAsync(request, null)).Id));

        var sweep = new Sweep(Ids.NewSweep(), run.ScenarioVersionId, parameter, run.Author, DateTimeOffset.UtcNow, points);
        await versions.Documents.WriteAsync(DocumentKeys.Sweep(sweep.Id), sweep);
        await grains.Index.RegisterAsync(sweep.Id);
        return sweep;
    }

    /// <summary>A parameter that cannot affect the study is refused: its flat curve would pass for a finding.</summary>
    private static SweepRule RuleFor(Study study, Content content, SweepParameter parameter)
    {
        var rules = study.Kind.Sweeps(study, content).ToList();
        var asked = rules.Find(rule => rule.Parameter == parameter);
        if (asked is { Obstacle: null })
            return asked;
        var possible = rules.Where(rule => rule.Obstacle is null).Select(rule => Spell(rule.Parameter)).ToList();
        throw new InvalidInputException(
            $"This study does not depend on {Spell(parameter)}. {asked?.Obstacle}".TrimEnd(),
            possible.Count == 0 ? "No parameter affects it, so start a single run." : $"Sweep {string.Join(" or ", possible)}."
        );
    }

    private static string Spell(SweepParameter parameter) => JsonNamingPolicy.SnakeCaseUpper.ConvertName(parameter.ToString());
}
