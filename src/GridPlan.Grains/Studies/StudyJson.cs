using System.Text.Json;
using System.Text.Json.Serialization;

namespace GridPlan.Grains.Studies;

/// <summary>Stores a value under the name of its study: <c>{ "switches": { … } }</c>.</summary>
internal abstract class KeyedByStudyJson<T> : JsonConverter<T>
{
    public sealed override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        if (reader.TokenType != JsonTokenType.StartObject)
            throw new JsonException("A study must be an object.");
        object? value = null;
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            var name = reader.GetString()!;
            reader.Read();

            // A silo of an earlier release sends the other studies as nulls.
            if (reader.TokenType == JsonTokenType.Null)
                continue;
            var kind = StudyCatalogue.Find(name) ?? throw new JsonException($"This GridPlan has no study '{name}'. Upgrade it.");
            if (value is not null)
                throw new JsonException("A run has more than one study.");
            value = JsonSerializer.Deserialize(ref reader, TypeOf(kind), options);
        }

        return Wrap(value ?? throw new JsonException("A run has no study."));
    }

    public sealed override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options)
    {
        var (kind, inner) = Unwrap(value);
        writer.WriteStartObject();
        writer.WritePropertyName(kind.Name);
        JsonSerializer.Serialize(writer, inner, TypeOf(kind), options);
        writer.WriteEndObject();
    }

    protected abstract Type TypeOf(StudyKind kind);

    protected abstract T Wrap(object value);

    protected abstract (StudyKind Kind, object Value) Unwrap(T value);
}

internal sealed class StudyJson : KeyedByStudyJson<Study>
{
    protected override Type TypeOf(StudyKind kind) => kind.SettingsType;

    protected override Study Wrap(object value) => Study.Of(value);

    protected override (StudyKind Kind, object Value) Unwrap(Study value) => (value.Kind, value.Settings);
}

internal sealed class StudyResultJson : KeyedByStudyJson<StudyResult>
{
    protected override Type TypeOf(StudyKind kind) => kind.ResultType;

    protected override StudyResult Wrap(object value) => StudyResult.Of(value);

    protected override (StudyKind Kind, object Value) Unwrap(StudyResult value) => (value.Kind, value.Value);
}
