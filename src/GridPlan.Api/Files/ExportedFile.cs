using GridPlan.Formats;

namespace GridPlan.Api.Files;

internal sealed class ExportedFile(string name, string mediaType, ReadOnlyMemory<byte> content)
{
    public string Name => name;

    public string MediaType => mediaType;

    public string Base64 => Convert.ToBase64String(content.Span);

    internal static ExportedFile Of(OutputFile file) => new(file.Name, file.MediaType, file.Content);
}
