using System.Reflection;

namespace GridPlan.Grains.Questions;

/// <summary>Cuts an answer into messages of about a mebibyte, so that a large one holds up no other between two silos.</summary>
internal static class AnswerPages
{
    private const int PageBytes = 1 << 20;

    private static readonly Func<object, object> ShallowCopy = typeof(object)
        .GetMethod(nameof(MemberwiseClone), BindingFlags.Instance | BindingFlags.NonPublic)!
        .CreateDelegate<Func<object, object>>();

    public static int RowsPerPage(Question question) => PageBytes / question.BytesPerRow;

    /// <summary>The answer without the lists that are longer than a page.</summary>
    public static Reply Outline(Question question, object answer)
    {
        var withheld = question.PagedLists.Where(list => list.CountIn(answer) > RowsPerPage(question)).ToList();
        var outline = withheld.Count == 0 ? answer : ShallowCopy(answer);
        foreach (var list in withheld)
            list.Empty(outline);
        return new(outline, [.. withheld.Select(list => new WithheldList(list.Name, list.CountIn(answer)))]);
    }

    public static Reply Cut(Question question, object answer, PageAddress page) =>
        new(Named(question, page.List).PageOf(answer, page.Index * RowsPerPage(question), RowsPerPage(question)), []);

    /// <summary>The answer with a <see cref="RemoteList{TRow}"/> in place of each list that was withheld.</summary>
    public static object Link(Question question, Reply outline, Func<PageAddress, Task<Reply>> fetch)
    {
        var answer = outline.Withheld.Length == 0 ? outline.Require() : ShallowCopy(outline.Require());
        foreach (var withheld in outline.Withheld)
            Named(question, withheld.Name).Link(answer, withheld.Count, RowsPerPage(question), fetch);
        return answer;
    }

    /// <summary>The answer with every list that was withheld fetched.</summary>
    public static async Task<object> AssembleAsync(Question question, Reply outline, Func<PageAddress, Task<Reply>> fetch)
    {
        var answer = Link(question, outline, fetch);
        foreach (var withheld in outline.Withheld)
            await Named(question, withheld.Name).FillAsync(answer);
        return answer;
    }

    private static PagedList Named(Question question, string name) => question.PagedLists.First(list => list.Name == name);
}
