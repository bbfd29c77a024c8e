using GridPlan.Model;

namespace GridPlan.Formats;

/// <summary>How an input would be read, for a user to check and correct before importing it.</summary>
public sealed record ImportPreview
{
    public required ImportFormat Format { get; init; }

    /// <summary>Null while the tables are not those of any one kind of model.</summary>
    public ImportKind? Kind { get; init; }

    /// <summary>Empty for a format without tables, which needs no mapping.</summary>
    public IReadOnlyList<SheetPreview> Sheets { get; init; } = [];

    /// <summary>What sheets and columns can be mapped to: the tables of the kind, or of every kind while that is unknown.</summary>
    public IReadOnlyList<TableChoice> Tables { get; init; } = [];

    /// <summary>The mapping that was given, filled in with every guess. Importing with it gives the same model.</summary>
    public ImportMapping Mapping { get; init; } = new();

    /// <summary>What an import would be refused with. Empty if it would succeed.</summary>
    public IReadOnlyList<InputProblem> Problems { get; init; } = [];
}

public sealed record SheetPreview
{
    public required string Sheet { get; init; }

    /// <summary>Null for a sheet that is not read.</summary>
    public string? Table { get; init; }

    /// <summary>The first row of the header, counted from 1. Null for an empty sheet.</summary>
    public int? HeaderRow { get; init; }

    public IReadOnlyList<ColumnPreview> Columns { get; init; } = [];

    /// <summary>The first rows below the header, with a text for each of the columns.</summary>
    public IReadOnlyList<IReadOnlyList<string>> Rows { get; init; } = [];
}

public sealed record ColumnPreview
{
    /// <summary>What a mapping calls the column.</summary>
    public required string Header { get; init; }

    /// <summary>Null for a column that is not read.</summary>
    public string? Field { get; init; }

    /// <summary>Null where the numbers are in the field's own unit, or each cell shows its own.</summary>
    public string? Unit { get; init; }

    /// <summary>The different texts of a column that has few, each with its meaning if that is known.</summary>
    public IReadOnlyList<ValueMapping> Values { get; init; } = [];

    /// <summary>Why the column stops the import until it is mapped or ignored.</summary>
    public string? Problem { get; init; }
}

public sealed record TableChoice
{
    public required ImportKind Kind { get; init; }

    public required string Table { get; init; }

    public bool Required { get; init; }

    public IReadOnlyList<FieldChoice> Fields { get; init; } = [];
}

public sealed record FieldChoice
{
    public required string Field { get; init; }

    public required string Description { get; init; }

    public bool Required { get; init; }

    /// <summary>What must follow the name and an underscore: <c>year</c> from 1, or <c>resource</c>. Null for a plain field.</summary>
    public string? Suffix { get; init; }

    /// <summary>The usual units, the field's own first. A mapping may also name others.</summary>
    public IReadOnlyList<string> Units { get; init; } = [];

    /// <summary>Empty where any value will do.</summary>
    public IReadOnlyList<string> Values { get; init; } = [];
}
