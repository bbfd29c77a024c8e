using System.Collections;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using Members = System.Collections.Generic.OrderedDictionary<string, object?>;

namespace GridPlan.Formats.Writing;

internal interface INoted
{
    object Result { get; }

    ImportNotes Notes { get; }

    IReadOnlyList<string> Warnings { get; }
}

/// <summary>Writes a result with its notes. It never looks into a list, which may be huge and computed as it is read.</summary>
internal sealed class NotedJson : JsonConverter<INoted>
{
    public const string WarningsKey = "warnings";
    public const string ConversionsKey = "conversions";

    /// <summary>The result's list of warnings or, without one, those of its parts, such as a report's system indices.</summary>
    public static IEnumerable<string> OwnWarnings(object? result, JsonSerializerOptions options) =>
        MembersOf(result, options) switch
        {
            null => [],
            var members when members.TryGetValue(WarningsKey, out var own) => Sentences(own),
            var members => members.Values.Where(part => !IsData(part)).SelectMany(part => OwnWarnings(part, options)),
        };

    /// <summary>The members of the result, with the notes among them.</summary>
    public static Members Flatten(INoted noted, JsonSerializerOptions options)
    {
        var members = WithWarnings(noted.Result, noted.Notes, options) as Members ?? new() { ["rows"] = noted.Result };
        members[WarningsKey] = noted.Warnings;
        members[ConversionsKey] = noted.Notes.Conversions.Union(Sentences(members.GetValueOrDefault(ConversionsKey))).ToList();
        return members;
    }

    public override bool CanConvert(Type typeToConvert) => typeToConvert.IsAssignableTo(typeof(INoted));

    public override INoted Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        throw new NotSupportedException("Read the JSON as the result's own type.");

    public override void Write(Utf8JsonWriter writer, INoted value, JsonSerializerOptions options) =>
        JsonSerializer.Serialize(writer, Flatten(value, options), options);

    /// <summary>A part's own list gets the warnings too: left empty, it would say that nothing is amiss with that part's figures.</summary>
    private static object? WithWarnings(object? value, ImportNotes notes, JsonSerializerOptions options) =>
        MembersOf(value, options) is { } members
            ? new Members(
                members.Select(member =>
                    KeyValuePair.Create(
                        member.Key,
                        IsWarnings(member) ? notes.Warnings.Union(Sentences(member.Value)).ToList()
                        : IsData(member.Value) ? member.Value
                        : WithWarnings(member.Value, notes, options)
                    )
                ),
                StringComparer.OrdinalIgnoreCase
            )
            : value;

    /// <summary>Below the top, a map's keys are the user's own ids.</summary>
    private static bool IsData(object? member) => member is JsonNode or JsonElement or IDictionary;

    private static bool IsWarnings(KeyValuePair<string, object?> member) =>
        member.Key.Equals(WarningsKey, StringComparison.OrdinalIgnoreCase);

    private static IEnumerable<string> Sentences(object? list) =>
        list is JsonArray items ? items.Select(item => item!.ToString()) : list as IEnumerable<string> ?? [];

    /// <summary>Null for anything but an object.</summary>
    private static Members? MembersOf(object? value, JsonSerializerOptions options) =>
        value switch
        {
            null => null,
            JsonObject json => new(json.Select(member => KeyValuePair.Create(member.Key, (object?)member.Value))),
            JsonElement { ValueKind: JsonValueKind.Object } json => MembersOf(JsonObject.Create(json), options),
            IDictionary map when map.Keys.Cast<object>().All(key => key is string) => new(
                map.Keys.Cast<string>().Select(key => KeyValuePair.Create(key, map[key]))
            ),
            _ when options.GetTypeInfo(value.GetType()) is { Kind: JsonTypeInfoKind.Object } type => new(
                from property in type.Properties
                where property.Get is not null
                let member = property.Get!(value)
                where property.ShouldSerialize?.Invoke(value, member) ?? true
                select KeyValuePair.Create(property.Name, member)
            ),
            _ => null,
        };
}
