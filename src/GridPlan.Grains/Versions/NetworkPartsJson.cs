using System.Text.Json;
using System.Text.Json.Serialization;
using GridPlan.Model.Elements;
using GridPlan.Model.Networks;

namespace GridPlan.Grains.Versions;

/// <summary>
/// A member for each kind of element, under its table's name. A document from before a kind existed has none of that kind.
/// </summary>
internal sealed class NetworkPartsJson : JsonConverter<NetworkParts>
{
    public override NetworkParts Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        if (reader.TokenType != JsonTokenType.StartObject)
            throw new JsonException("A network must be an object.");
        var parts = NetworkParts.Empty;
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            var table = reader.GetString();
            var type = ElementTypes.OfNetwork.FirstOrDefault(type => type.Table == table)
                ?? throw new JsonException($"A network has no '{table}'.");
            var value = JsonSerializer.Deserialize(ref reader, type.IsSingle ? type.Record : type.Record.MakeArrayType(), options);
            var elements = value as object?[] ?? [value];
            if (elements.Contains(null))
                throw new JsonException($"'{table}' holds a null.");
            parts = parts.With(type, elements!);
        }

        return parts;
    }

    public override void Write(Utf8JsonWriter writer, NetworkParts value, JsonSerializerOptions options)
    {
        writer.WriteStartObject();
        foreach (var type in ElementTypes.OfNetwork.Where(type => value[type].Count > 0))
        {
            var stored = type.IsSingle ? value[type][0] : value[type];
            writer.WritePropertyName(type.Table);
            JsonSerializer.Serialize(writer, stored, stored.GetType(), options);
        }

        writer.WriteEndObject();
    }
}
