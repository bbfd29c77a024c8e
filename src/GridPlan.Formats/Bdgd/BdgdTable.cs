using GridPlan.Formats.Gis.Layers;
using GridPlan.Formats.Reading;
using GridPlan.Formats.Tables;

namespace GridPlan.Formats.Bdgd;

/// <summary>A table of a BDGD, whose columns go by fixed names.</summary>
internal sealed class BdgdTable(ILayer layer, ImportLog log)
{
    public ILayer Layer => layer;

    /// <summary>A column's present name comes first, then those of earlier editions.</summary>
    public BdgdColumn Require(params string[] names) =>
        layer.IndexOf(names) is >= 0 and var index
            ? new(this, index)
            : throw new Place(layer.File).Refuse($"The column {names[0]} is missing.", "Give the BDGD as it is published.");

    /// <param name="consequence">What is assumed without it, for the warning.</param>
    public BdgdColumn Optional(string name, string? consequence)
    {
        var index = layer.IndexOf(name);
        if (index < 0 && consequence is not null)
            log.Warn(new Place(layer.File), $"The column {name} is missing, so {consequence}.");
        return new(this, index);
    }

    /// <summary>The columns <c>NAME_01</c> onwards, or the one column <c>NAME</c> for the whole year.</summary>
    public BdgdColumn[] Series(string name, int count) =>
        layer.IndexOf($"{name}_01") >= 0 ? [.. Enumerable.Range(1, count).Select(number => Require($"{name}_{number:00}"))]
        : layer.IndexOf(name) >= 0 ? [Require(name)]
        : [];

    public double? Number(ILayerRow row, int column)
    {
        var value = row[column];
        if (value.Number is not null || value.Text is not { } text)
            return value.Number;
        if (NumberText.Parse(text) is { IsAmbiguous: false } parsed && (parsed.WithPoint ?? parsed.WithComma) is { } number)
            return number;
        log.Fail(
            layer.PlaceOf(row),
            layer.Columns[column],
            $"{Spelling.Quote(text)} is no clear number.",
            "Give the BDGD as it is published."
        );
        return null;
    }
}

/// <summary>One that the table lacks is empty in every row.</summary>
internal readonly record struct BdgdColumn(BdgdTable Table, int Index)
{
    public static double Sum(BdgdColumn[] series, ILayerRow row)
    {
        var sum = 0.0;
        foreach (var column in series)
            sum += column.Number(row) ?? 0;
        return sum;
    }

    public string? Text(ILayerRow row) => Index < 0 ? null : row[Index].Text;

    public double? Number(ILayerRow row) => Index < 0 ? null : Table.Number(row, Index);
}
