using System.Text.Json;
using System.Text.Json.Serialization;
using GridPlan.Formats.Json;
using GridPlan.Formats.Reading;
using GridPlan.Model.Elements;
using GridPlan.Model.Networks;
using GridPlan.Model.Networks.Types;

namespace GridPlan.Formats.OpenDss;

/// <summary>
/// Comments that carry what OpenDSS has no property for: <c>!@gridplan line L1 {"switchingHours":0.5}</c>. The writer puts nothing in them
/// that a command can say, so an engineer's edits to the commands hold.
/// </summary>
internal sealed class DssNotes
{
    public const string Mark = "!@gridplan ";

    private readonly Dictionary<(Type Record, string Name), Dictionary<Field, object?>> _notes = [];

    /// <summary>Whether GridPlan wrote the script.</summary>
    public bool IsExport => _notes.Count > 0;

    private static JsonSerializerOptions Options => Serialiser.Options;

    /// <summary>Null if there is nothing to say.</summary>
    public static string? Write(ElementType type, string name, object element, IEnumerable<Field> fields)
    {
        var values = fields.ToDictionary(field => field.Name, field => field.Get(element));
        return values.Count == 0 ? null : $"{Mark}{type.Name} {name} {JsonSerializer.Serialize(values, Options)}";
    }

    public void Add(ReadOnlyMemory<char> text, Place place, ImportLog log)
    {
        try
        {
            if (text.ToString().Split(' ', 3) is not [var kind, var name, var json]
                || ElementTypes.OfNetwork.FirstOrDefault(known => known.Name == kind) is not { } type)
            {
                throw new JsonException("It names no kind of element.");
            }

            var values = new Dictionary<Field, object?>();
            foreach (var (key, value) in JsonSerializer.Deserialize<Dictionary<string, JsonElement>>(json, Options) ?? [])
            {
                var field = type.FindField(key) ?? throw new JsonException($"A {kind} has no field {Spelling.Quote(key)}.");
                values[field] = Read(field, value);
            }

            _notes[(type.Record, name.ToUpperInvariant())] = values;
        }
        catch (JsonException invalid)
        {
            log.Fail(place, null, $"GridPlan's comment cannot be read: {Spelling.Quote(invalid.Message)}.", "Correct or remove it.");
        }
    }

    /// <summary>What a note says of one field, else null.</summary>
    public object? Find(ElementType type, string name, string property) =>
        _notes.Count > 0 && _notes.TryGetValue((type.Record, name.ToUpperInvariant()), out var values)
            ? values.FirstOrDefault(value => value.Key.Property.Name == property).Value
            : null;

    /// <summary>The element as its note completes it, naming others by the ids that their notes give them.</summary>
    public T Complete<T>(ElementType<T> type, T element)
        where T : class
    {
        if (_notes.Count == 0)
            return element;
        var completed = ElementType.Copy(element);
        foreach (var field in type.Fields)
        {
            var target = field.Refers == typeof(Bus) ? (ElementType)BusType.Instance : LineType.Instance;
            if (field.Refers is not null && field.Get(element) is string name && Find(target, name, nameof(Bus.Id)) is { } id)
                field.Initialise(completed, id);
        }

        foreach (var (field, value) in _notes.GetValueOrDefault((type.Record, type.IdOf(element).ToUpperInvariant())) ?? [])
            field.Initialise(completed, value);
        return completed;
    }

    private static object? Read(Field field, JsonElement json)
    {
        var value = json.Deserialize(field.Property.PropertyType, Options);
        var isWhole = value switch
        {
            null => !field.IsRequired && field.ValueType != typeof(IReadOnlyList<DamageCurve>),
            IReadOnlyList<DamageCurve?> curves => curves.All(curve => curve is not null && !curve.Points.Contains(null!)),
            _ => true,
        };
        return isWhole ? value : throw new JsonException($"{field.Name} lacks a value.");
    }

    /// <summary>Apart, so that a model without notes does not pay for starting the serialiser.</summary>
    private static class Serialiser
    {
        public static readonly JsonSerializerOptions Options = new(JsonOutput.Options)
        {
            // Escapes all that could end a row, in any program's view.
            Encoder = null,
            RespectNullableAnnotations = true,
            NumberHandling = JsonNumberHandling.Strict,
        };
    }
}
