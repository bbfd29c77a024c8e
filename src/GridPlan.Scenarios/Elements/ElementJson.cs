using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using GridPlan.Model;

namespace GridPlan.Scenarios.Elements;

/// <summary>
/// Elements as flat sets of fields, so that one diff and one merge serve every kind. A map's entries are fields of their own
/// (<c>budgets.capex</c>), a list is one field, and a null field is absent.
/// </summary>
internal static class ElementJson
{
    public static JsonSerializerOptions Options { get; } =
        new()
        {
            PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
            DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
            UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
            RespectNullableAnnotations = true,
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
            Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase), new SortedMapConverter() },
        };

    public static JsonObject ToFields(object element)
    {
        var fields = (JsonObject)JsonSerializer.SerializeToNode(element, Options)!;
        foreach (var (name, map) in fields.Where(field => field.Value is JsonObject).ToList())
        {
            fields.Remove(name);
            foreach (var (entry, value) in (JsonObject)map!)
                fields[$"{name}.{entry}"] = value?.DeepClone();
        }

        return fields;
    }

    /// <exception cref="InvalidInputException">A field is unknown, missing or of the wrong type.</exception>
    public static object FromFields(ElementKey key, JsonObject fields)
    {
        var nested = new JsonObject();
        foreach (var (name, value) in fields.Where(field => field.Value is not null))
        {
            if (name.Split('.', 2) is [var map, var entry])
                (nested[map] ??= new JsonObject())[entry] = value!.DeepClone();
            else
                nested[name] = value!.DeepClone();
        }

        try
        {
            var element = nested.Deserialize(key.Kind.Type().Record, Options)!;
            return ElementKey.Of(element) == key
                ? element
                : throw new InvalidInputException([key.Problem("An id cannot change.", "Remove and add.")]);
        }
        catch (JsonException exception)
        {
            throw new InvalidInputException([key.Problem(exception.Message, field: exception.Path?.TrimStart('$', '.'))]);
        }
    }

    /// <summary>Compares by value, also where a record holds lists.</summary>
    public static bool Same(object? left, object? right) =>
        Equals(left, right) || (left is not null && right is not null && Bytes(left).AsSpan().SequenceEqual(Bytes(right)));

    /// <summary>Elements' digests add up to their content's, so a change updates it without reading the rest.</summary>
    public static UInt128 Digest(object? element) =>
        element is null ? 0 : BinaryPrimitives.ReadUInt128BigEndian(SHA256.HashData(Bytes(element)));

    private static byte[] Bytes(object element) => JsonSerializer.SerializeToUtf8Bytes(element, element.GetType(), Options);

    /// <summary>Writes entries in one order, so that equal maps have equal bytes.</summary>
    private sealed class SortedMapConverter : JsonConverter<IReadOnlyDictionary<string, double>>
    {
        public override IReadOnlyDictionary<string, double>? Read(ref Utf8JsonReader reader, Type type, JsonSerializerOptions options) =>
            JsonSerializer.Deserialize<Dictionary<string, double>>(ref reader, options);

        public override void Write(Utf8JsonWriter writer, IReadOnlyDictionary<string, double> value, JsonSerializerOptions options) =>
            JsonSerializer.Serialize(writer, new SortedDictionary<string, double>(value.ToDictionary(), StringComparer.Ordinal), options);
    }
}
