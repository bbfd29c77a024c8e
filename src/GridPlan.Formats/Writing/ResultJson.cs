using System.Text.Json;
using GridPlan.Model;

namespace GridPlan.Formats.Writing;

/// <summary>
/// Serialises a result within a limit, since a list that is computed as it is read, such as every fault, can run to gigabytes.
/// </summary>
internal sealed class ResultJson : MemoryStream
{
    private const long MaxBytes = 512L << 20;

    public static byte[] Of(object result, JsonSerializerOptions options)
    {
        using var stream = new ResultJson();
        // Through its converter, a noted result would be buffered whole before the limit saw any of it.
        JsonSerializer.Serialize(stream, result is INoted noted ? NotedJson.Flatten(noted, options) : result, options);
        stream.Write("\n"u8);
        return stream.ToArray();
    }

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        if (Length + buffer.Length > MaxBytes)
            throw new InvalidInputException($"The result is over {MaxBytes >> 20} MiB, too large to export.", "Ask for less of it.");
        base.Write(buffer);
    }
}
