using GridPlan.Formats;
using MediatR;

namespace GridPlan.Api.Files;

[ExtendObjectType(OperationTypeNames.Query)]
internal static class MappingQueries
{
    /// <summary>How files would be read: their first rows, the guessed mapping, the choices and the problems. Saves nothing.</summary>
    public static async Task<ImportPreview?> PreviewFilesAsync(
        IReadOnlyList<FileInput> files,
        ImportOptions? options,
        RequestSender sender
    ) => await sender.SendAsync(new PreviewFiles(files, options));

    /// <summary>Reads a saved mapping, to be given in an import's options.</summary>
    public static async Task<ImportMapping?> ReadMappingAsync(FileInput file, RequestSender sender) =>
        await sender.SendAsync(new ReadMapping(file));
}

internal sealed class ImportMappingType : ObjectType<ImportMapping>
{
    protected override void Configure(IObjectTypeDescriptor<ImportMapping> descriptor) =>
        descriptor.Field(mapping => mapping.ToJson()).Name("json").Description("As a file for --map and readMapping.");
}

internal sealed record PreviewFiles(IReadOnlyList<FileInput> Files, ImportOptions? Options) : Query<ImportPreview>;

internal sealed record ReadMapping(FileInput File) : Query<ImportMapping>;

internal sealed record GetLastImport(string VersionId) : Query<ImportReport?>;

internal sealed class MappingHandlers(Platform platform)
    : IRequestHandler<PreviewFiles, ImportPreview>,
        IRequestHandler<ReadMapping, ImportMapping>,
        IRequestHandler<GetLastImport, ImportReport?>
{
    public async Task<ImportPreview> Handle(PreviewFiles request, CancellationToken cancellationToken) =>
        Importer.Preview(await FileInput.ReadAllAsync(request.Files, cancellationToken), request.Options);

    public async Task<ImportMapping> Handle(ReadMapping request, CancellationToken cancellationToken) =>
        ImportMapping.Parse((await FileInput.ReadAllAsync([request.File], cancellationToken))[0]);

    public Task<ImportReport?> Handle(GetLastImport request, CancellationToken cancellationToken) =>
        platform.Versions(request).LastImportAsync(request.VersionId);
}
