using GridPlan.Grains.Versions;

namespace GridPlan.Grains.Questions;

/// <summary>A question about a version or, with a <paramref name="Page"/>, a request for one page of its answer.</summary>
[GenerateSerializer]
[Immutable]
[Alias("inquiry")]
internal sealed record Inquiry(Variant Variant, Question Question, PageAddress? Page = null);

/// <param name="Index">From 0.</param>
internal sealed record PageAddress(string List, int Index);

internal interface IPage
{
    int Count { get; }
}

internal sealed record Page<TRow>(TRow[] Rows) : IPage
{
    int IPage.Count => Rows.Length;
}

/// <summary>A refusal is a reply too, so that one unanswerable question does not spoil its batch.</summary>
/// <param name="Value">The answer, or the <see cref="Page{TRow}"/> that was asked for.</param>
/// <param name="Withheld">The answer's lists that were longer than a page, and have been left empty.</param>
[GenerateSerializer]
[Immutable]
[Alias("reply")]
internal sealed record Reply(object? Value, WithheldList[] Withheld, Refusal? Refusal = null)
{
    internal object Require() => Refusal is null ? Value! : throw new RefusedException(Refusal);
}

internal sealed record WithheldList(string Name, int Count);
