namespace GridPlan.Formats;

/// <summary>What reading files did to their data, which every result that rests on them carries. Equal if they say the same.</summary>
public sealed record ImportNotes
{
    public static ImportNotes None { get; } = new();

    /// <summary>What was left out or looks wrong. Loops and islands are not among it: a study refuses them or does not mind them.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Each change of unit or of representation, and each value that the reader filled in.</summary>
    public IReadOnlyList<string> Conversions { get; init; } = [];

    /// <summary>For a result that rests on several files. Each sentence stands once.</summary>
    public static ImportNotes Join(params IEnumerable<ImportNotes> notes) =>
        notes.Aggregate(
            None,
            (all, next) =>
                new() { Warnings = [.. all.Warnings.Union(next.Warnings)], Conversions = [.. all.Conversions.Union(next.Conversions)] }
        );

    /// <summary>The result with these notes, for <see cref="Exporter.WriteResult"/> or a JSON serialiser.</summary>
    /// <param name="result">Any record, or a JSON object.</param>
    public Noted<TResult> AddTo<TResult>(TResult result)
        where TResult : notnull => new(result, this);

    public bool Equals(ImportNotes? other) =>
        other is not null && Warnings.SequenceEqual(other.Warnings) && Conversions.SequenceEqual(other.Conversions);

    public override int GetHashCode() => HashCode.Combine(Warnings.Count, Conversions.Count);
}
