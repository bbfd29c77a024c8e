using GridPlan.Model.Networks;

namespace GridPlan.Model;

/// <summary>One thing wrong with a user's input: where it is, its cause and what to do about it.</summary>
/// <param name="Message">The cause, with the offending values.</param>
/// <param name="Remedy">What the user can do.</param>
public sealed record InputProblem(string Message, string? Remedy = null)
{
    /// <summary>The kind of element at fault, such as <c>bus</c>, <c>line</c> or <c>action</c>.</summary>
    public string? ElementKind { get; init; }

    public string? ElementId { get; init; }

    /// <summary>The field, by its name in files.</summary>
    public string? Field { get; init; }

    public string? File { get; init; }

    /// <summary>The row or line of the file, counted from 1.</summary>
    public int? Row { get; init; }

    /// <summary>On the first of a network's loops and loaded islands: the ways to go on despite them all.</summary>
    public TopologyOffer? Offer { get; init; }

    /// <summary>The element's position in its list, by which a reader finds the row even when ids repeat.</summary>
    internal int? ElementIndex { get; init; }

    public override string ToString()
    {
        string?[] parts = [File, Row is null ? null : $"row {Row}", ElementId is null ? null : $"{ElementKind} '{ElementId}'", Field];
        var place = string.Join(", ", parts.OfType<string>());
        return $"{(place.Length > 0 ? place + ": " : "")}{Message}{(Remedy is null ? "" : " " + Remedy)}";
    }
}
