using System.Text;
using System.Text.Json;
using GridPlan.Formats.GeoJson;
using GridPlan.Formats.Json;
using GridPlan.Model;

namespace GridPlan.Formats.Pandapower;

/// <summary>A row, known by its index, which need not be its position. Its cells are a list, or the properties of a feature.</summary>
internal readonly record struct FrameRow(Frame Frame, string Index, JsonElement Cells, JsonElement Geometry = default)
{
    public bool InService => Flag("in_service", true);

    /// <summary>GeoJSON, in a feature or in a <c>geo</c> column.</summary>
    private JsonElement Shape => JsonText.IsAbsent(Geometry) ? Cell("geo") : Geometry;

    /// <summary>An index or a reference to one, which pandas may write as 3 or as 3.0.</summary>
    public static string Key(JsonElement value)
    {
        if (JsonText.Number(value) is not { } number)
            return JsonText.String(value)?.Trim() ?? "";
        return value.TryGetInt64(out var whole) ? $"{whole}" : $"{number}";
    }

    /// <summary>Reads JSON that a cell may hold as it is or as text. Null if that text is broken.</summary>
    public static T? Parsed<T>(JsonElement value, Func<JsonElement, T?> read)
    {
        if (JsonText.String(value) is not { } text)
            return read(value);
        try
        {
            using var parsed = JsonDocument.Parse(PythonNumbers.ToNull(Encoding.UTF8.GetBytes(text)));
            return read(parsed.RootElement);
        }
        catch (Exception exception) when (exception is JsonException or InvalidOperationException)
        {
            return default;
        }
    }

    public JsonElement Cell(string column) =>
        Cells.ValueKind != JsonValueKind.Array ? JsonText.Member(Cells, column)
        : Frame.PositionOf(column) is var position and >= 0 ? Cells[position]
        : default;

    public bool Has(string column) => Cell(column).ValueKind != JsonValueKind.Undefined;

    public string? Text(string column) => Key(Cell(column)) is [_, ..] text ? text : null;

    public string Reference(string column)
    {
        if (Text(column) is { } index)
            return index;
        Fail(column, "The value is missing.");
        return "";
    }

    public double? Optional(string column)
    {
        var (value, number) = (Cell(column), JsonText.Number(Cell(column)));
        if (number is null && !JsonText.IsAbsent(value))
            Fail(column, $"{JsonText.Describe(value)} is not a usable number.");
        return number;
    }

    /// <summary>One stands in for what is missing, as it is safe to divide by.</summary>
    public double Number(string column)
    {
        if (!Has(column))
            throw Frame.Place.Refuse(
                $"The {Frame.Name} table has no column {column}{(Has("p_kw") ? ", as in a file of pandapower 1.x" : "")}.",
                "Save the network again with pandapower 2 or later."
            );
        if (JsonText.IsAbsent(Cell(column)))
            Fail(column, "The value is missing.");
        return Optional(column) ?? 1;
    }

    public bool Flag(string column, bool fallback)
    {
        var value = Cell(column);
        if (value.ValueKind is JsonValueKind.True or JsonValueKind.False)
            return value.GetBoolean();
        return Optional(column) is { } number ? number != 0 : fallback;
    }

    public (double X, double Y)? Point() => Parsed(Shape, GeoJsonReader.Point);

    /// <summary>The usable points of a line's course.</summary>
    public List<(double X, double Y)>? Points() =>
        JsonText.IsAbsent(Cell("coords"))
            ? Parsed(Shape, shape => Pairs(JsonText.Member(shape, "coordinates")))
            : Parsed(Cell("coords"), Pairs);

    public void Fail(string column, string message) =>
        Frame.Log.Fail(
            Frame.Place.Problem(message, "Correct it in pandapower.", column) with
            {
                ElementKind = Frame.Name,
                ElementId = Index,
            }
        );

    private static List<(double X, double Y)> Pairs(JsonElement list)
    {
        List<(double X, double Y)> points = [];
        foreach (var pair in list.ValueKind == JsonValueKind.Array ? list.EnumerateArray().ToList() : [])
        {
            var isPair = pair.ValueKind == JsonValueKind.Array && pair.GetArrayLength() >= 2;
            if (isPair && (Coordinate(pair[0]), Coordinate(pair[1])) is ({ } x, { } y))
                points.Add((x, y));
        }

        return points;
    }

    private static double? Coordinate(JsonElement value) =>
        JsonText.Number(value) is { } number && Math.Abs(number) <= ElementCheck.LargestMagnitude ? number : null;
}
