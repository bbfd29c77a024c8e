using GridPlan.Formats.Schema;
using GridPlan.Formats.Words;

namespace GridPlan.Formats.Headers;

/// <summary>How sure it is that a title names a column, the surest first.</summary>
internal enum Certainty
{
    Mapped,

    /// <summary>Our own name, in any case and punctuation.</summary>
    Exact,
    Named,

    /// <summary>It still needs another column, as a rate per km does.</summary>
    Derived,
    Loose,

    /// <summary>The name fits and the column still cannot be read.</summary>
    Unreadable,
}

/// <summary>A column of the file taken as one of ours.</summary>
internal sealed record Binding(ColumnTitle Title, Column Column, Certainty Certainty)
{
    /// <summary>What follows the name of a series or map.</summary>
    public string? Key { get; init; }

    public Measure Measure { get; init; } = Measure.Unstated;

    /// <summary>Decides among titles that are equally certain; lower wins.</summary>
    public int Order { get; init; }

    /// <summary>Why it is <see cref="Certainty.Unreadable"/>, as the end of a sentence.</summary>
    public string? Obstacle { get; init; }

    public ColumnMapping? Mapped { get; init; }

    /// <summary>The column of values per length that serves where this one is empty.</summary>
    public Binding? Fallback { get; init; }

    public int Position => Title.Position;

    public string Field => Key is null ? Column.Name : $"{Column.Name}_{Key}";

    /// <summary>Whether it is a physical quantity and nothing says in which unit.</summary>
    public bool LacksUnit =>
        Measure.Of == Dimension.None
        && Measure.PerKm is null
        && Certainty is not (Certainty.Exact or Certainty.Mapped)
        && Measure.TopOf(Column.Unit) is not (Dimension.None or Dimension.Money or Dimension.Energy);

    public Binding Unreadable(string obstacle) => this with { Certainty = Certainty.Unreadable, Obstacle = obstacle };
}
