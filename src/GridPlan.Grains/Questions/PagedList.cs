using System.Collections.Concurrent;
using System.Reflection;

namespace GridPlan.Grains.Questions;

/// <summary>A list that a <see cref="PagedAttribute"/> names. Its setters are for a copy of an answer that nobody else has yet.</summary>
internal abstract class PagedList(PropertyInfo property)
{
    private static readonly ConcurrentDictionary<Type, PagedList[]> ByQuestion = new();

    /// <summary>Those of every analysis.</summary>
    public static IEnumerable<PagedList> All => typeof(Question).Assembly.GetTypes().SelectMany(Of);

    public PropertyInfo Property { get; } = property;

    public string Name => Property.Name;

    public static IReadOnlyList<PagedList> Of(Type question) => ByQuestion.GetOrAdd(question, Declared);

    public abstract int CountIn(object answer);

    public abstract object PageOf(object answer, int skip, int take);

    public abstract void Empty(object copy);

    public abstract void Link(object copy, int count, int rowsPerPage, Func<PageAddress, Task<Reply>> fetch);

    /// <summary>Replaces a linked list with its rows.</summary>
    public abstract Task FillAsync(object copy);

    private static PagedList[] Declared(Type question) =>
        [
            .. from name in question.GetCustomAttribute<PagedAttribute>()?.Lists ?? []
            let list = question.BaseType!.GenericTypeArguments[0].GetProperty(name)!
            select (PagedList)Activator.CreateInstance(typeof(Typed<>).MakeGenericType(list.PropertyType.GenericTypeArguments), list)!,
        ];

    private sealed class Typed<TRow>(PropertyInfo list) : PagedList(list)
    {
        public override int CountIn(object answer) => RowsOf(answer).Count;

        public override object PageOf(object answer, int skip, int take) => new Page<TRow>([.. RowsOf(answer).Skip(skip).Take(take)]);

        public override void Empty(object copy) => Property.SetValue(copy, Array.Empty<TRow>());

        public override void Link(object copy, int count, int rowsPerPage, Func<PageAddress, Task<Reply>> fetch)
        {
            Property.SetValue(copy, new RemoteList<TRow>(count, rowsPerPage, RowsFromAsync));

            async Task<IEnumerable<TRow>> RowsFromAsync(int page) =>
                (await fetch(new(Name, page))).Require() switch
                {
                    Page<TRow> part => part.Rows,
                    var whole => RowsOf(whole).Skip(page * rowsPerPage),
                };
        }

        public override async Task FillAsync(object copy) => Property.SetValue(copy, await RowsOf(copy).SliceAsync(0, int.MaxValue));

        private IReadOnlyList<TRow> RowsOf(object answer) => (IReadOnlyList<TRow>)Property.GetValue(answer)!;
    }
}
