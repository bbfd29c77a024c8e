using System.Text;
using System.Text.Json;
using GridPlan.Formats.GeoJson;
using GridPlan.Formats.Json;
using GridPlan.Formats.Reading;

namespace GridPlan.Formats.Pandapower;

/// <summary>One table of a pandapower network: JSON in <c>split</c> orientation, usually inside a string.</summary>
internal sealed class Frame : IDisposable
{
    private readonly JsonText? _inner;
    private readonly JsonElement _index,
        _data;
    private readonly Dictionary<string, int> _columns = [];

    public Frame(string name, JsonElement wrapper, JsonText text, ImportLog log)
    {
        (Name, Log, Place) = (name, log, JsonText.IsAbsent(wrapper) ? new Place(text.File) : text.PlaceOf(wrapper));
        if (JsonText.IsAbsent(wrapper))
            return;

        var content = JsonText.Member(wrapper, "_object");
        if (JsonText.String(content) is { } packed)
            content = (_inner = new JsonText($"{text.File}[{name}]", Encoding.UTF8.GetBytes(packed))).Root;
        var columns = JsonText.Member(content, "columns");
        (_index, _data) = (JsonText.Member(content, "index"), JsonText.Member(content, "data"));
        if (
            LengthOf(columns) < 0
            || LengthOf(_data) < 0
            || LengthOf(_index) != LengthOf(_data)
            || _data.EnumerateArray().Any(row => LengthOf(row) != LengthOf(columns))
        )
        {
            throw Place.Refuse(
                $"The {Spelling.Quote(name)} table is not a whole table in split orientation.",
                "Save the network again with pandapower's to_json."
            );
        }

        ImportLimits.RequireRows(text.File, LengthOf(_data), name == "bus" ? Model.Networks.Network.MaxBuses : ImportLimits.MaxRows);
        foreach (var (position, column) in columns.EnumerateArray().Index())
            _columns[JsonText.String(column) ?? ""] = position;
    }

    public string Name { get; }

    public ImportLog Log { get; }

    public Place Place { get; }

    public IEnumerable<FrameRow> Rows =>
        LengthOf(_data) <= 0
            ? []
            : _index.EnumerateArray().Zip(_data.EnumerateArray(), (index, cells) => new FrameRow(this, FrameRow.Key(index), cells));

    public int PositionOf(string column) => _columns.GetValueOrDefault(column, -1);

    public void Dispose() => _inner?.Dispose();

    private static int LengthOf(JsonElement list) => list.ValueKind == JsonValueKind.Array ? list.GetArrayLength() : -1;
}

/// <summary>A row, known by its index, which need not be its position.</summary>
internal readonly record struct FrameRow(Frame Frame, string Index, JsonElement Cells)
{
    public bool InService => Flag("in_service", true);

    private JsonElement this[string column] => Frame.PositionOf(column) is var position and >= 0 ? Cells[position] : default;

    /// <summary>An index or a reference to one, which pandas may write as 3 or as 3.0.</summary>
    public static string Key(JsonElement value)
    {
        if (JsonText.Number(value) is not { } number)
            return JsonText.String(value)?.Trim() ?? "";
        return value.TryGetInt64(out var whole) ? $"{whole}" : $"{number}";
    }

    public string? Text(string column) => Key(this[column]) is [_, ..] text ? text : null;

    public string Reference(string column)
    {
        if (Text(column) is { } index)
            return index;
        Fail(column, "The value is missing.");
        return "";
    }

    public double? Optional(string column)
    {
        var (value, number) = (this[column], JsonText.Number(this[column]));
        if (number is null && !JsonText.IsAbsent(value))
            Fail(column, $"{JsonText.Describe(value)} is not a usable number.");
        return number;
    }

    /// <summary>One stands in for what is missing, as it is safe to divide by.</summary>
    public double Number(string column)
    {
        if (Frame.PositionOf(column) < 0)
            throw Frame.Place.Refuse(
                $"The {Frame.Name} table has no column {column}.",
                "Save the network again with pandapower 2 or later."
            );
        if (JsonText.IsAbsent(this[column]))
            Fail(column, "The value is missing.");
        return Optional(column) ?? 1;
    }

    public bool Flag(string column, bool fallback)
    {
        var value = this[column];
        if (value.ValueKind is JsonValueKind.True or JsonValueKind.False)
            return value.GetBoolean();
        return Optional(column) is { } number ? number != 0 : fallback;
    }

    /// <summary>The point in a <c>geo</c> column, which holds GeoJSON as text.</summary>
    public (double X, double Y)? Point()
    {
        if (JsonText.String(this["geo"]) is not { } geo)
            return GeoJsonReader.Point(this["geo"]);
        try
        {
            using var parsed = JsonDocument.Parse(geo);
            return GeoJsonReader.Point(parsed.RootElement);
        }
        catch (Exception exception) when (exception is JsonException or InvalidOperationException)
        {
            return null;
        }
    }

    public void Fail(string column, string message) =>
        Frame.Log.Fail(
            Frame.Place.Problem(message, "Correct it in pandapower.", column) with
            {
                ElementKind = Frame.Name,
                ElementId = Index,
            }
        );
}
