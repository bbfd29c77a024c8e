using GridPlan.Formats;
using GridPlan.Formats.Catalogue;
using MediatR;

namespace GridPlan.Api.Files;

[ExtendObjectType(OperationTypeNames.Query)]
internal static class FormatQueries
{
    /// <summary>The formats that can be imported.</summary>
    public static Task<IReadOnlyList<FileFormat>> GetFormatsAsync(RequestSender sender) => sender.SendAsync(new GetFormats());
}

/// <param name="Title">The name to show.</param>
/// <param name="Extensions">With the dot, the usual one first.</param>
/// <param name="Kinds">What a file of this format can hold.</param>
internal sealed record FileFormat(ImportFormat Format, string Title, IReadOnlyList<string> Extensions, IReadOnlyList<ImportKind> Kinds);

internal sealed record GetFormats : Query<IReadOnlyList<FileFormat>>;

internal sealed class FormatHandlers : IRequestHandler<GetFormats, IReadOnlyList<FileFormat>>
{
    public Task<IReadOnlyList<FileFormat>> Handle(GetFormats request, CancellationToken cancellationToken) =>
        Task.FromResult<IReadOnlyList<FileFormat>>([
            .. FormatCatalogue.All.Select(reader => new FileFormat(reader.Format, reader.Title, reader.Extensions, reader.Kinds)),
        ]);
}
