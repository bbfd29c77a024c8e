using System.Text.Json;
using GridPlan.Formats.Gis.Layers;
using GridPlan.Formats.Json;
using GridPlan.Formats.Reading;

namespace GridPlan.Formats.GeoJson;

/// <summary>A feature collection as a layer. One that mixes kinds of feature gives a layer for each.</summary>
internal sealed class GeoJsonLayer : ILayer
{
    private static readonly string[] KindKeys = ["layer", "element", "kind", "type", "tipo", "class"];

    private readonly JsonText _text;
    private readonly List<(int Number, JsonElement Feature)> _features;

    private GeoJsonLayer(JsonText text, string name, ShapeKind kind, List<(int Number, JsonElement Feature)> features)
    {
        _text = text;
        _features = features;
        Name = name;
        Kind = kind;
        Columns =
        [
            .. features
                .SelectMany(each => Properties(each.Feature))
                .Select(property => property.Name)
                .Distinct()
                .Take(ImportLimits.MaxColumns),
        ];
        var first = features.Select(each => GeoJsonShape.Of(each.Feature, text)).FirstOrDefault(shape => shape is not null)?.Parts[0][0];
        Crs = GeoJsonShape.CrsOf(text.Root) ?? (first is { X: >= -180 and <= 180, Y: >= -90 and <= 90 } ? "CRS84" : null);
    }

    public string Name { get; }

    public string File => _text.File;

    public ShapeKind Kind { get; }

    public string? Crs { get; }

    public IReadOnlyList<string> Columns { get; }

    public static JsonElement.ArrayEnumerator FeaturesOf(JsonText text)
    {
        var features = JsonText.Member(text.Root, "features");
        if (features.ValueKind != JsonValueKind.Array)
            throw new Place(text.File).Refuse("There is no list of features.", "Check that it is complete.");
        ImportLimits.RequireRows(text.File, features.GetArrayLength());
        return features.EnumerateArray();
    }

    public static List<ILayer> AllOf(JsonText text)
    {
        var features = FeaturesOf(text).Select((feature, index) => (Number: index + 1, Feature: feature)).ToList();
        var kinds = features.Select(each => GeoJsonShape.KindOf(each.Feature)).Where(kind => kind != ShapeKind.None).Distinct().ToList();
        var name = Path.GetFileNameWithoutExtension(text.File.Replace('\\', '/'));
        if (kinds.Count < 2)
            return [new GeoJsonLayer(text, name, kinds.FirstOrDefault(), features)];
        return
        [
            .. features
                .GroupBy(each => (Kind: GeoJsonShape.KindOf(each.Feature), Name: NameOf(each.Feature)))
                .Take(LayerSet.MaxLayers + 1)
                .Select(group => new GeoJsonLayer(text, group.Key.Name, group.Key.Kind, [.. group])),
        ];
    }

    public IEnumerable<ILayerRow> Rows() => _features.Select(each => new Row(this, each.Number, each.Feature));

    private static IEnumerable<JsonProperty> Properties(JsonElement feature) =>
        JsonText.Member(feature, "properties") is { ValueKind: JsonValueKind.Object } properties
            ? properties.EnumerateObject()
            : Enumerable.Empty<JsonProperty>();

    /// <summary>A point goes by the property that says what it is, and anything else by its geometry.</summary>
    private static string NameOf(JsonElement feature)
    {
        var kind = GeoJsonShape.KindOf(feature);
        var said = Properties(feature)
            .Where(property => KindKeys.Contains(property.Name.ToLowerInvariant()))
            .Select(property => JsonText.String(property.Value));
        return kind == ShapeKind.Line ? "lines"
            : said.FirstOrDefault(text => !string.IsNullOrWhiteSpace(text)) is { } name ? $"{name} {Plural(kind)}"
            : Plural(kind);

        static string Plural(ShapeKind kind) => kind == ShapeKind.None ? "rows" : $"{Spelling.Fold(kind.ToString())}s";
    }

    private sealed class Row(GeoJsonLayer layer, int number, JsonElement feature) : ILayerRow
    {
        public int Number => number;

        public LayerValue this[int column] =>
            JsonText.Member(JsonText.Member(feature, "properties"), layer.Columns[column]) switch
            {
                { ValueKind: JsonValueKind.Number } value => value.TryGetInt64(out var whole)
                    ? LayerValue.Whole(whole)
                    : new(JsonText.Number(value) ?? double.NaN),
                { ValueKind: JsonValueKind.String } value => new(value.GetString()),
                { ValueKind: JsonValueKind.True } => new("yes"),
                { ValueKind: JsonValueKind.False } => new("no"),
                _ => default,
            };

        public Shape? ReadShape() => GeoJsonShape.Of(feature, layer._text);
    }
}
