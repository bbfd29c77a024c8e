using GridPlan.Api.Changes;
using GridPlan.Api.Lineages;
using GridPlan.Api.Reimports;
using GridPlan.Formats;
using GridPlan.Grains.Lineages;
using GridPlan.Grains.Versions;
using GridPlan.Model;
using GridPlan.Model.Networks;
using GridPlan.Scenarios;
using GridPlan.Scenarios.Identity;
using HotChocolate.Types.Relay;

namespace GridPlan.Api.Networks;

internal sealed record ImportNetworkInput : ImportSource
{
    /// <summary>In place of the file's and the default assumptions.</summary>
    public ElementUpdate<Assumptions>? Assumptions { get; init; }

    /// <summary>Accepts loops and islands in a network that has sources. Only districting can study it then.</summary>
    public bool AllowMeshed { get; init; }

    internal override LineageKind Kind => LineageKind.Network;

    internal override ImportResult Accept(ImportResult imported)
    {
        ImportedTopology.Check(imported, AllowMeshed);
        if (Assumptions is null)
            return imported;
        return imported.WithAssumptions(Content.Of(imported.RequireNetwork()).Apply([Assumptions.ToUpdate()]).Network!.Assumptions);
    }
}

internal sealed record ReviseNetworkInput : ReviseSource
{
    [ID]
    public required string NetworkId { get; init; }

    internal override LineageKind Kind => LineageKind.Network;

    internal override string SourceId => NetworkId;
}

internal sealed record ReimportNetworkInput : ReimportSource, IReimportSettings
{
    [ID]
    public required string NetworkId { get; init; }

    /// <summary>An export from another tool knows nothing of the assumptions, so the head's are kept unless this is false.</summary>
    public bool KeepAssumptions { get; init; } = true;

    /// <summary>A person's word on matches that the preview had wrong or in doubt.</summary>
    public IReadOnlyList<MatchCorrection> Corrections { get; init; } = [];

    /// <summary>Lets followers move onto it even if it raises concerns.</summary>
    public bool Accept { get; init; }

    public bool AllowMeshed { get; init; }

    internal override LineageKind Kind => LineageKind.Network;

    internal override string SourceId => NetworkId;

    internal override Task<FreshExport> AcceptAsync(ImportResult imported, ISourceGrain source, VersionReader versions) =>
        this.ExportOfAsync(imported, source, versions);
}

internal sealed record RevertNetworkInput : WriteCommand
{
    [ID]
    public required string NetworkId { get; init; }

    [ID]
    public required string ToVersionId { get; init; }
}

internal sealed record AcceptNetworkVersionInput([property: ID] string VersionId) : Command<LineageState>;

internal static class ImportedTopology
{
    /// <summary>
    /// A network without any source is a plain graph for districting. In one with sources, a loop is most likely a mistake.
    /// </summary>
    public static void Check(ImportResult imported, bool allowMeshed)
    {
        var network = imported.RequireNetwork();
        if (allowMeshed || network.Topology.IsRadial || !network.Buses.Any(bus => bus.Source))
            return;
        var waysOn = network.Topology.Problems[0].Offer!.Describe("the option openLines", "the option soundSourcesOnly");
        throw new InvalidInputException([
            .. network.Topology.Problems.Select(imported.Locate),
            new("The network is not radial.", $"{waysOn} To keep it for districting alone, set allowMeshed."),
        ]);
    }
}
