using GridPlan.Analysis.PowerFlow;
using GridPlan.Analysis.Reliability;
using GridPlan.Analysis.Restoration;
using GridPlan.Analysis.Sectors;
using GridPlan.Api.Analyses;
using GridPlan.Api.Files;
using GridPlan.Api.Networks;
using GridPlan.Api.Notes;
using GridPlan.Api.Portfolios;
using GridPlan.Formats;
using GridPlan.Grains.Analyses;
using GridPlan.Grains.Versions;

namespace GridPlan.Api.Versions;

/// <summary>
/// What can be asked of a version and of a what-if alike. An analysis that the data cannot support is null, with an error.
/// </summary>
[InterfaceType("Content")]
internal abstract class ContentNode(Variant variant) : IRestsOnVersions
{
    IReadOnlyList<string> IRestsOnVersions.VersionIds => [Variant.Version.Id];

    private protected Variant Variant { get; } = variant;

    /// <summary>What the imports that it rests on warned of and converted. Each result carries its share of this too.</summary>
    public Task<ImportNotes> GetImportNotesAsync(RequestSender sender) => sender.SendAsync(new GetImportNotes(this));

    /// <summary>Null without a network.</summary>
    public async Task<NetworkModelNode?> GetNetworkModelAsync(RequestSender sender) =>
        await sender.SendAsync(new GetContent(Variant)) is { Network: not null } content ? new(content) : null;

    /// <summary>Null without a portfolio.</summary>
    public async Task<PortfolioModelNode?> GetPortfolioModelAsync(RequestSender sender) =>
        await sender.SendAsync(new GetContent(Variant)) is { Portfolio: { } portfolio } ? new(Variant, portfolio) : null;

    /// <summary>The system's indices; null without a network.</summary>
    /// <param name="year">A year of the applied maintenance schedule; 0 is today.</param>
    /// <param name="skipSourceless">Gives null without an error for a network that has no source, such as a graph for districting.</param>
    public async Task<SystemReliability?> GetReliabilityAsync(
        RequestSender sender,
        RestorationMode restoration = RestorationMode.Connectivity,
        ElectricalAlgorithm algorithm = ElectricalAlgorithm.Optimistic,
        int year = 0,
        bool skipSourceless = false
    ) =>
        Variant.HasNetwork && !(skipSourceless && await sender.AskAsync(Variant, new SourcesQuestion()) is { Count: 0 })
            ? await sender.AskAsync(Variant, new ReliabilityQuestion(Settings(restoration, algorithm, year)))
            : null;

    /// <summary>Connectivity and electrical restoration side by side.</summary>
    public async Task<ReliabilityBounds?> GetReliabilityBoundsAsync(
        RequestSender sender,
        ElectricalAlgorithm algorithm = ElectricalAlgorithm.Optimistic,
        int year = 0
    ) =>
        await GetReliabilityAsync(sender, RestorationMode.Connectivity, algorithm, year) is { } connectivity
            ? new()
            {
                Connectivity = connectivity,
                Electrical = (await GetReliabilityAsync(sender, RestorationMode.Electrical, algorithm, year))!,
            }
            : null;

    /// <summary>The indices of feeders, districts and load points, and each line's contribution.</summary>
    public async Task<ReliabilityReport?> GetReliabilityReportAsync(
        RequestSender sender,
        RestorationMode restoration = RestorationMode.Connectivity,
        ElectricalAlgorithm algorithm = ElectricalAlgorithm.Optimistic,
        int year = 0
    ) =>
        Variant.HasNetwork
            ? await sender.OutlineAsync(Variant, new ReliabilityReportQuestion(Settings(restoration, algorithm, year)))
            : null;

    /// <summary>The switching steps after one line fails.</summary>
    public async Task<FaultPlan?> GetFaultAsync(
        string line,
        RequestSender sender,
        RestorationMode restoration = RestorationMode.Connectivity,
        ElectricalAlgorithm algorithm = ElectricalAlgorithm.Optimistic
    ) => await sender.OutlineAsync(Variant, new FaultQuestion(line, Settings(restoration, algorithm, 0)));

    public async Task<PowerFlowResult?> GetPowerFlowAsync(RequestSender sender) =>
        Variant.HasNetwork ? await sender.OutlineAsync(Variant, new PowerFlowQuestion()) : null;

    /// <summary>The sector of each bus and line, in the order of networkModel's lists.</summary>
    public async Task<SectorMap?> GetSectorsAsync(RequestSender sender) =>
        Variant.HasNetwork ? await sender.OutlineAsync(Variant, new SectorsQuestion()) : null;

    /// <summary>The model, with load growth applied, or an analysis of it, as a file. Several CSV tables come as one zip.</summary>
    /// <param name="subject">By default the network, or the portfolio where there is no network.</param>
    public async Task<ExportedFile?> GetExportAsync(
        ExportFormat format,
        ExportSubject? subject,
        RequestSender sender,
        RestorationMode restoration = RestorationMode.Connectivity
    )
    {
        var exported = subject ?? (Variant.HasNetwork ? ExportSubject.Network : ExportSubject.Portfolio);
        var name = $"{exported.ToString().ToLowerInvariant()}-{Variant.Version.Id}";
        var notes = await sender.SendAsync(new GetImportNotes(this, typeof(ReliabilityReport)));
        return ExportedFile.Of((await sender.AskAsync(Variant, new ExportQuestion(exported, format, restoration, name, notes))).Join());
    }

    internal static ReliabilitySettings Settings(RestorationMode restoration, ElectricalAlgorithm algorithm, int year) =>
        new()
        {
            Restoration = restoration,
            Algorithm = algorithm,
            Year = year,
        };
}
