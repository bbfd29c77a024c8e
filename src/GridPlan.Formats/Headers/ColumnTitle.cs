using GridPlan.Formats.Reading;
using GridPlan.Formats.Tables;

namespace GridPlan.Formats.Headers;

/// <summary>All that stands over one column.</summary>
/// <param name="Own">Its cells in the header's rows, from the top.</param>
/// <param name="Above">The cell over the header, which may hold its unit or its group's name.</param>
/// <param name="Beside">The nearest title to the left in the row above. In CSV that is all that is left of a merged one.</param>
internal sealed record ColumnTitle(int Position, string[] Own, string? Above = null, string? Beside = null)
{
    public string Text { get; } = string.Join(' ', Own).ReplaceLineEndings(" ");

    public string FullText => $"{Above ?? Beside} {Text}".Trim();

    /// <summary>How a mapping names it by its place.</summary>
    public string Address => "#" + SheetRow.Letters(Position);

    /// <summary>Lower is better; null if the header of a mapping does not name this column.</summary>
    public int? Likeness(string header) =>
        header.Equals(Address, StringComparison.OrdinalIgnoreCase) || header == Text || header == FullText ? 0
        : Spelling.Fold(header) is [_, ..] folded
        && header[0] != '#'
        && (folded == Spelling.Fold(Text) || folded == Spelling.Fold(FullText))
            ? 1
        : null;
}
