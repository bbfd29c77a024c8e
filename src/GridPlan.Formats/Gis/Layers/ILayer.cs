using System.Globalization;
using GridPlan.Formats.Reading;

namespace GridPlan.Formats.Gis.Layers;

/// <summary>A table of a GIS, with or without geometry. Nothing of it is read until it is asked for.</summary>
internal interface ILayer
{
    string Name { get; }

    /// <summary>The name in messages.</summary>
    string File { get; }

    ShapeKind Kind { get; }

    /// <summary>The coordinate system as well-known text or as <c>EPSG:4326</c>. Null where the file states none.</summary>
    string? Crs { get; }

    IReadOnlyList<string> Columns { get; }

    /// <summary>Streams the rows. Each is valid only until the next is asked for.</summary>
    IEnumerable<ILayerRow> Rows();
}

internal interface ILayerRow
{
    /// <summary>The feature's number as a GIS shows it, counted from 1.</summary>
    int Number { get; }

    /// <summary>Null for a feature without geometry.</summary>
    Shape? ReadShape();

    LayerValue this[int column] { get; }
}

/// <summary>A number, a text or nothing.</summary>
internal readonly record struct LayerValue
{
    private readonly string? _text;

    public LayerValue(double number) => Number = double.IsFinite(number) ? number : null;

    public LayerValue(string? text) => _text = text?.Trim() is { Length: > 0 } trimmed ? trimmed : null;

    /// <summary>Null unless the file holds it as a number.</summary>
    public double? Number { get; }

    /// <summary>Null for nothing, and for a text of blanks.</summary>
    public string? Text => _text ?? Number?.ToString(CultureInfo.InvariantCulture);

    /// <summary>An id of more than 15 digits would lose its last ones as a number.</summary>
    public static LayerValue Whole(long number) =>
        number is > -999_999_999_999_999 and < 999_999_999_999_999 ? new(number) : new(number.ToString(CultureInfo.InvariantCulture));
}

internal static class LayerExtensions
{
    /// <summary>The position of the first of these columns that the layer has, or -1.</summary>
    public static int IndexOf(this ILayer layer, params ReadOnlySpan<string> names)
    {
        foreach (var name in names)
        {
            for (var column = 0; column < layer.Columns.Count; column++)
            {
                if (layer.Columns[column].Equals(name, StringComparison.OrdinalIgnoreCase))
                    return column;
            }
        }

        return -1;
    }

    public static Place PlaceOf(this ILayer layer, ILayerRow row) => new(layer.File, row.Number);
}
