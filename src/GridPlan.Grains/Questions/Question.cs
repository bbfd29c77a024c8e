namespace GridPlan.Grains.Questions;

/// <summary>
/// An analysis with its settings, to be put to the grain that owns a version. It travels as JSON and is a cache key, so its public
/// properties hold all that the answer depends on besides the version's content, and they compare by value.
/// </summary>
internal abstract record Question
{
    /// <summary>What one row of the answer's lists is taken to weigh, in the cache and in a page.</summary>
    internal virtual int BytesPerRow => 150;

    /// <summary>Whether a what-if is cheaper to answer once its version has answered the same question.</summary>
    internal virtual bool BuildsOnVersion => false;

    internal IReadOnlyList<PagedList> PagedLists => PagedList.Of(GetType());

    internal abstract ValueTask<object> ComputeAsync(Subject subject);

    internal abstract long BytesOf(object answer);
}

/// <typeparam name="TAnswer">An immutable record of GridPlan's that survives JSON.</typeparam>
internal abstract record Question<TAnswer> : Question
    where TAnswer : class
{
    private const long BytesBesideRows = 2_000;

    internal sealed override async ValueTask<object> ComputeAsync(Subject subject) => await AnswerAsync(subject);

    internal sealed override long BytesOf(object answer) => BytesBesideRows + BytesPerRow * CountRows((TAnswer)answer);

    /// <summary>Runs on the owner's silo, off the grain scheduler.</summary>
    protected abstract ValueTask<TAnswer> AnswerAsync(Subject subject);

    protected virtual long CountRows(TAnswer answer) => PagedLists.Sum(list => (long)list.CountIn(answer));
}

/// <summary>Names an answer's lists that grow with the network. They travel in pages, and clients may ask for a part.</summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class PagedAttribute(params string[] lists) : Attribute
{
    public IReadOnlyList<string> Lists => lists;
}
