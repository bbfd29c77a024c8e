using System.Buffers;
using System.Text;
using System.Text.Json;
using GridPlan.Formats.Json;
using GridPlan.Formats.Reading;
using GridPlan.Model.Networks;

namespace GridPlan.Formats.Pandapower;

/// <summary>
/// One table of a pandapower network, usually inside a string: JSON in <c>split</c> orientation, or the GeoJSON of a GeoDataFrame.
/// </summary>
internal sealed class Frame : IDisposable
{
    private static readonly SearchValues<byte> IndexLetters = SearchValues.Create("[0123456789, "u8);

    private readonly JsonText? _inner;
    private readonly JsonElement _index;
    private readonly JsonElement _data;
    private readonly JsonElement _features;
    private readonly Dictionary<string, int> _columns = [];

    /// <param name="name">Of the table.</param>
    /// <param name="wrapper">Absent for a table that the file lacks.</param>
    /// <param name="text">That holds the wrapper.</param>
    /// <param name="log">For the problems of its rows.</param>
    /// <param name="isPacked">Whether the text was itself a string in the file, so that its rows are not the file's.</param>
    public Frame(string name, JsonElement wrapper, JsonText text, ImportLog log, bool isPacked)
    {
        Name = name;
        Log = log;
        Place = isPacked || JsonText.IsAbsent(wrapper) ? new Place(text.File) : text.PlaceOf(wrapper);
        if (JsonText.IsAbsent(wrapper))
            return;

        var mostRows = name == "bus" ? Network.MaxBuses : ImportLimits.MaxRows;
        var content = JsonText.Member(wrapper, "_object");
        if (JsonText.String(content) is { } packed)
        {
            var utf8 = Encoding.UTF8.GetBytes(packed);
            ImportLimits.RequireRows(text.File, CountIndex(utf8), mostRows);
            content = (_inner = PandapowerFile.Unpack($"{text.File}[{name}]", utf8)).Root;
        }

        _features = JsonText.Member(content, "features");
        _index = JsonText.Member(content, "index");
        _data = JsonText.Member(content, "data");
        ImportLimits.RequireRows(text.File, Math.Max(LengthOf(_data), LengthOf(_features)), mostRows);
        if (LengthOf(_features) < 0)
            ReadColumns(JsonText.Member(content, "columns"));
    }

    public string Name { get; }

    public ImportLog Log { get; }

    public Place Place { get; }

    public IEnumerable<FrameRow> Rows =>
        LengthOf(_features) >= 0 ? _features.EnumerateArray().Select(ToRow)
        : LengthOf(_data) <= 0 ? []
        : _index.EnumerateArray().Zip(_data.EnumerateArray(), (index, cells) => new FrameRow(this, FrameRow.Key(index), cells));

    public int PositionOf(string column) => _columns.GetValueOrDefault(column, -1);

    public void Dispose() => _inner?.Dispose();

    private static int LengthOf(JsonElement list) => list.ValueKind == JsonValueKind.Array ? list.GetArrayLength() : -1;

    /// <summary>The rows of a table whose index is whole numbers, before it is parsed; otherwise 0.</summary>
    private static int CountIndex(ReadOnlySpan<byte> utf8)
    {
        var start = utf8.IndexOf("\"index\":"u8);
        var list = start < 0 ? [] : utf8[(start + 8)..];
        return list.IndexOfAnyExcept(IndexLetters) is > 0 and var end && list[end] == ']' ? list[..end].Count((byte)',') + 1 : 0;
    }

    private FrameRow ToRow(JsonElement feature) =>
        new(
            this,
            FrameRow.Key(JsonText.Member(feature, "id")),
            JsonText.Member(feature, "properties"),
            JsonText.Member(feature, "geometry")
        );

    private void ReadColumns(JsonElement columns)
    {
        if (
            LengthOf(columns) < 0
            || LengthOf(_data) < 0
            || LengthOf(_index) != LengthOf(_data)
            || _data.EnumerateArray().Any(row => LengthOf(row) != LengthOf(columns))
        )
        {
            throw Place.Refuse(
                $"The {Spelling.Quote(Name)} table is not a whole table in split orientation.",
                "Save the network again with pandapower's to_json."
            );
        }

        foreach (var (position, column) in columns.EnumerateArray().Index())
            _columns[JsonText.String(column) ?? ""] = position;
    }
}
