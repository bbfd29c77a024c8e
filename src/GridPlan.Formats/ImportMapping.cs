using GridPlan.Formats.Mapping;
using GridPlan.Model;

namespace GridPlan.Formats;

/// <summary>Says how a file's own sheets, columns, units and values are meant. Whatever it leaves open is guessed.</summary>
public sealed record ImportMapping
{
    public IReadOnlyList<TableMapping> Tables { get; init; } = [];

    /// <summary>Reads what <see cref="ToJson"/> writes.</summary>
    /// <exception cref="InvalidInputException">With the row of the mistake.</exception>
    public static ImportMapping Parse(InputFile file) => MappingJson.Read(file);

    public string ToJson() => MappingJson.Write(this);
}

/// <summary>One sheet or CSV file. It needs a table, a sheet or both.</summary>
public sealed record TableMapping
{
    /// <summary>GridPlan's table, such as <c>buses</c>.</summary>
    public string? Table { get; init; }

    /// <summary>The name of the sheet, or of the CSV file without its extension.</summary>
    public string? Sheet { get; init; }

    /// <summary>Leaves the sheet out.</summary>
    public bool Ignore { get; init; }

    /// <summary>The first row of the header, counted from 1.</summary>
    public int? HeaderRow { get; init; }

    public IReadOnlyList<ColumnMapping> Columns { get; init; } = [];

    /// <summary>Values that hold for every row without its own, such as a power factor.</summary>
    public IReadOnlyList<ConstantMapping> Constants { get; init; } = [];
}

public sealed record ColumnMapping
{
    /// <summary>The column's title in the file, in any case and spacing; or <c>#C</c> for the third column.</summary>
    public required string Header { get; init; }

    /// <summary>GridPlan's column, such as <c>length_km</c>, <c>recovery_2</c> or <c>cost_capex</c>.</summary>
    public string? Field { get; init; }

    /// <summary>The unit of the file's numbers, such as <c>ft</c> or <c>ohm/km</c>.</summary>
    public string? Unit { get; init; }

    /// <summary>Multiplies the numbers as well, as a rate of exchange does.</summary>
    public double? Factor { get; init; }

    /// <summary>Leaves the column out, whatever it may hold.</summary>
    public bool Ignore { get; init; }

    public IReadOnlyList<ValueMapping> Values { get; init; } = [];
}

public sealed record ValueMapping
{
    /// <summary>A cell's text, in any case.</summary>
    public required string Text { get; init; }

    /// <summary>What to read in its place; empty for an empty cell. Null leaves it to the guess.</summary>
    public string? Means { get; init; }
}

public sealed record ConstantMapping
{
    public required string Field { get; init; }

    /// <summary>As a cell would hold it, with a decimal point.</summary>
    public required string Value { get; init; }
}
