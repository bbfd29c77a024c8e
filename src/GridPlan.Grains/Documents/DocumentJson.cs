using System.IO.Compression;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace GridPlan.Grains.Documents;

/// <summary>The stored form of every document: <c>{ "formatVersion": 1, "body": … }</c>, gzipped when it is large.</summary>
internal static class DocumentJson
{
    private const int CompressFromBytes = 4096;

    public static JsonSerializerOptions Options { get; } =
        new()
        {
            PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
            DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
            RespectNullableAnnotations = true,
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
            Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase) },
        };

    public static byte[] ToJson<T>(T body) => DocumentFormat.Current.Write(body);

    public static byte[] Encode<T>(T body)
    {
        var json = ToJson(body);
        if (json.Length < CompressFromBytes)
            return json;
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
            gzip.Write(json);
        return packed.ToArray();
    }

    public static T Decode<T>(byte[] bytes) => FromJson<T>(bytes is [0x1f, 0x8b, ..] ? Unpack(bytes) : bytes);

    public static T FromJson<T>(byte[] json) => DocumentFormat.Current.Read<T>(json);

    private static byte[] Unpack(byte[] bytes)
    {
        using var json = new MemoryStream();
        using (var gzip = new GZipStream(new MemoryStream(bytes), CompressionMode.Decompress))
            gzip.CopyTo(json);
        return json.ToArray();
    }
}
