using GridPlan.Api.Errors;
using GridPlan.Api.Runs;
using GridPlan.Api.Scenarios;
using GridPlan.Api.Schema;
using GridPlan.Api.Versions;
using GridPlan.Formats;
using GridPlan.Grains.Runs;
using HotChocolate.Resolvers;
using HotChocolate.Types.Pagination;
using HotChocolate.Types.Relay;

namespace GridPlan.Api.Sweeps;

[ExtendObjectType(OperationTypeNames.Query)]
internal static class SweepQueries
{
    public static Task<SweepNode?> GetSweepAsync([ID] string id, RequestSender sender) =>
        sender.FindAsync(new GetSweep(id), sweep => new SweepNode(sweep));

    /// <summary>Oldest first.</summary>
    [UsePaging]
    public static async Task<Connection<SweepNode>> GetSweepsAsync(IResolverContext context, RequestSender sender)
    {
        var ids = await sender.SendAsync(new ListSweeps());
        return await Paging.OfAsync(context, ids.Count, async position => new SweepNode(
            await sender.SendAsync(new GetSweep(ids[position - 1]))
        ));
    }
}

[ExtendObjectType(OperationTypeNames.Mutation)]
internal static class SweepMutations
{
    /// <summary>Starts one run for each value of a parameter. They spread over the cluster's solvers.</summary>
    public static Task<SweepPayload> StartSweepAsync(StartSweepInput input, RequestSender sender) =>
        sender.MutateAsync(input, sweep => new SweepPayload { Sweep = new(sweep) });
}

internal sealed record SweepPayload : Payload
{
    public SweepNode? Sweep { get; init; }
}

[GraphQLName("Sweep")]
internal sealed class SweepNode(Sweep sweep)
{
    [ID]
    public string Id => sweep.Id;

    public SweepParameter Parameter => sweep.Parameter;

    public string Author => sweep.Author;

    public DateTimeOffset CreatedAt => sweep.CreatedAt;

    public IReadOnlyList<SweepPointNode> Points => [.. sweep.Points.Select(point => new SweepPointNode(point))];

    /// <summary>Those of its runs, which all rest on the same versions.</summary>
    public async Task<ImportNotes> GetImportNotesAsync(RequestSender sender) =>
        await (await Points[0].GetRunAsync(sender)).GetImportNotesAsync(sender);

    public async Task<ScenarioVersionNode> GetScenarioVersionAsync(RequestSender sender) =>
        new(await sender.SendAsync(new GetVersion(sweep.ScenarioVersionId)));
}

[GraphQLName("SweepPoint")]
internal sealed class SweepPointNode(SweepPoint point)
{
    public double Value => point.Value;

    public async Task<RunNode> GetRunAsync(RequestSender sender) => new(await sender.SendAsync(new GetRun(point.RunId)));
}
