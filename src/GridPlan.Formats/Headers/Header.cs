using GridPlan.Formats.Reading;
using GridPlan.Formats.Schema;
using GridPlan.Formats.Tables;
using GridPlan.Formats.Words;

namespace GridPlan.Formats.Headers;

/// <summary>Which position of a sheet holds which column, in which unit, and what the others may hold.</summary>
internal sealed class Header
{
    /// <summary>Well past the years and resources that any model allows.</summary>
    private const int MaxFamilySize = 200;

    private readonly IReadOnlyList<Column> _columns;
    private readonly Dictionary<int, ColumnTitle> _titles;
    private readonly List<Binding> _repeated;
    private readonly MappedTitles _mapped;

    public Header(HeaderLayout layout, IReadOnlyList<Column> columns, TableMapping? mapping, Func<int, ColumnProfile> profileOf)
    {
        Layout = layout;
        _columns = columns;
        _titles = layout.Titles.ToDictionary(title => title.Title.Position, title => title.Title);
        _mapped = new MappedTitles(mapping, columns, [.. _titles.Values]);
        var binder = new HeaderBinder(layout, profileOf);
        binder.Bind();
        _repeated = binder.Repeated;
        Rejected = binder.Rejected;
        var bound = binder.Bound;
        Totals = bound.FindAll(binding => IsTotal(binding, bound));
        Bindings = [.. bound.Except(Totals).Select(binding => CountedFromOne(binding, bound))];
        var used = bound
            .SelectMany(binding => (int[])[binding.Position, binding.Fallback?.Position ?? -1])
            .Concat(_repeated.Select(twin => twin.Position))
            .Concat(binder.Spare)
            .ToHashSet();
        Unread = [.. _titles.Values.Where(title => !used.Contains(title.Position))];
        Suspects = [.. Unread.Where(title => !IsIgnored(title)).SelectMany(SuspectsOf)];
        Constants = (mapping?.Constants ?? [])
            .Select(constant => (Field: MappedTitles.FindField(constant.Field, columns), constant.Value))
            .Where(constant => constant.Field is { Column.IsFamily: false })
            .DistinctBy(constant => constant.Field)
            .ToDictionary(constant => constant.Field!.Value.Column, constant => constant.Value);
    }

    public HeaderLayout Layout { get; }

    public List<Binding> Bindings { get; }

    /// <summary>Columns that claim to be the sum of a map's other columns. Each row is held to that.</summary>
    public List<Binding> Totals { get; }

    public Dictionary<int, Binding> Rejected { get; }

    public List<ColumnTitle> Unread { get; }

    public List<Suspect> Suspects { get; }

    public Dictionary<Column, string> Constants { get; }

    public int? FieldCount => Layout.First.FieldCount is { } first ? Math.Max(first, Layout.Last.FieldCount ?? 0) : null;

    public bool Has(Column column) => Bindings.Exists(binding => binding.Column == column) || Constants.ContainsKey(column);

    public ColumnMapping? MappingOf(ColumnTitle title) => _mapped.Of(title);

    public bool IsIgnored(ColumnTitle title) => _mapped.Of(title)?.Ignore == true;

    /// <summary>Whether the row holds anything under a title, as a remark beside the table does not.</summary>
    public bool Covers(SheetRow row)
    {
        foreach (var position in row.Filled)
        {
            if (_titles.ContainsKey(position))
                return true;
        }

        return false;
    }

    /// <summary>The columns of a series in their order, or those of a map.</summary>
    public List<Binding> Members(Column family)
    {
        var members = Bindings.FindAll(binding => binding.Column == family);
        return family.Type == ColumnType.NumberMap
            ? members
            : [.. members.OrderBy(member => member.Key!.Length).ThenBy(member => member.Key, StringComparer.Ordinal)];
    }

    /// <summary>Logs what is wrong with the header, and returns whether the rows can be read by it.</summary>
    public bool Check(Place place, ImportLog log)
    {
        var problemsBefore = log.ProblemCount;
        foreach (var binding in Rejected.Values.Where(binding => binding.Mapped is { Field: not null } or { Unit: not null }))
            log.Fail(
                place,
                binding.Field,
                $"Column {Spelling.Quote(binding.Title.Text)} is mapped to {binding.Field}, but {binding.Obstacle}.",
                UnitChoices.Remedy(binding.Column)
            );
        foreach (var column in _columns.Where(column => column.Required && !Has(column)))
        {
            var name = column.IsFamily ? $"{column.Name}_1" : column.Name;
            if (Suspects.Find(suspect => suspect.Column == column && Rejected.ContainsKey(suspect.Title.Position)) is { } rejected)
                log.FailOnce(place.Problem(rejected.Message, UnitChoices.Remedy(column), name));
            else
                log.FailOnce(place.Problem("The column is missing.", MissingRemedy(name), name));
        }

        foreach (var twin in _repeated)
            log.Fail(place, twin.Title.Text, "The column appears twice.", "Keep one, or ignore the other in a mapping (--map).");
        foreach (var family in _columns.Where(column => column.IsFamily))
        {
            var members = Members(family);
            var gap =
                family.Type == ColumnType.NumberMap
                    ? 0
                    : Enumerable.Range(1, members.Count).FirstOrDefault(number => members[number - 1].Key != $"{number}");
            if (members.Count > MaxFamilySize)
                log.Fail(place, family.Name, $"There are more than {MaxFamilySize} such columns.", "Remove some.");
            else if (gap > 0)
                log.Fail(place, $"{family.Name}_{gap}", "The column is missing.", "Number the columns from 1 without gaps.");
        }

        return log.ProblemCount == problemsBefore;
    }

    /// <summary>Records every column that is read under another name, and every one that is not read.</summary>
    public void Report(Place place, ImportLog log)
    {
        var renamed = Bindings
            .SelectMany(binding => new[] { binding, binding.Fallback })
            .OfType<Binding>()
            .Where(binding =>
                ColumnNames.MatchExactly(binding.Column, binding.Title.Text) is null
                || Spelling.Fold(binding.Title.Text) != Spelling.Fold(binding.Field)
            )
            .Select(binding => $"{Spelling.Quote(binding.Title.Text)} as {binding.Field}")
            .ToList();
        if (renamed.Count > 0)
            log.Conversions.Add($"{place.File}: read {string.Join(", ", renamed)}.");
        foreach (var (column, value) in Constants)
            log.Conversions.Add(
                $"{place.File}: {column.Name} is {Spelling.Quote(value)} in every row without its own, as the mapping says."
            );
        foreach (var total in Totals)
            log.Warn(place, $"Column {Spelling.Quote(total.Title.Text)} is the total of the others, and was not read as a resource.");
        if (_mapped.Absent.FindAll(column => !column.Ignore) is [_, ..] absent)
            log.Warn(place, $"The mapping names columns that are not here: {Spelling.List(absent.ConvertAll(column => column.Header))}.");
        if (Unread.FindAll(IsIgnored) is [_, ..] ignored)
            log.Warn(place, $"Columns were left out, as the mapping says: {Spelling.List(ignored.ConvertAll(title => title.Text))}.");

        var lacking = _columns
            .Where(column => !Has(column) && HelperColumns.Targets(column)[0] == column.Name)
            .Select(column => column.Name)
            .ToList();
        var others = new List<string>();
        foreach (var title in Unread.Where(title => !IsIgnored(title)))
        {
            if (Rejected.TryGetValue(title.Position, out var binding))
                log.Warn(place, $"Column {Spelling.Quote(title.Text)} was not read as {binding.Field}: {binding.Obstacle}.");
            else if (Spelling.Nearest(title.Text, lacking) is { } near)
                log.Warn(place, $"Column {Spelling.Quote(title.Text)} was not read. Did you mean '{near}', in that unit?");
            else
                others.Add(title.Text);
        }

        if (others.Count > 0)
            log.Warn(place, $"Extra columns were not read: {Spelling.List(others)}.");
    }

    /// <summary>Beside named resources, "total" and a column that names none are their sum.</summary>
    private static bool IsTotal(Binding binding, List<Binding> bound)
    {
        if (binding is not { Column.Type: ColumnType.NumberMap, Certainty: not Certainty.Mapped })
            return false;
        var named = bound.Count(other => other.Column == binding.Column && !SoundsLikeSum(other));
        return SoundsLikeSum(binding) && named >= (binding.Certainty == Certainty.Exact ? 2 : 1);

        static bool SoundsLikeSum(Binding member) =>
            Glossary.Words(member.Key!) is [_, ..] words && words.TrueForAll(word => word is "total" or "overall")
            || (member.Certainty != Certainty.Exact && ColumnNames.IsUnnamedResource(member.Key!));
    }

    /// <summary>A series that must be whole may go by calendar years. One with gaps could start in any year of the plan.</summary>
    private static Binding CountedFromOne(Binding binding, List<Binding> bound)
    {
        if (binding.Column is not { Type: ColumnType.NumberSeries, Required: true })
            return binding;
        var first = bound.Where(other => other.Column == binding.Column).Min(other => int.TryParse(other.Key, out var year) ? year : 0);
        return first is >= 1900 and < 2200 && int.TryParse(binding.Key, out var own)
            ? binding with
            {
                Key = $"{own - first + 1}",
            }
            : binding;
    }

    private string MissingRemedy(string name) =>
        Spelling.Nearest(name, Unread.Select(title => title.Text)) is { } near ? $"If {Spelling.Quote(near)} is meant, rename it."
        : Unread.Count == 0 ? "Add it."
        : $"Add it, or if it is among {Spelling.List(Unread.ConvertAll(title => title.Text))}, say so in a mapping (--map).";

    private IEnumerable<Suspect> SuspectsOf(ColumnTitle title)
    {
        if (!Rejected.TryGetValue(title.Position, out var binding))
            return Stakes.OfUnknown(title, _columns);
        if (binding.Column.IsNumeric)
        {
            var named = new Suspect(title, binding.Column, binding.Obstacle!, cell =>
                Stakes.HoldsNumber(cell) || cell.Kind == CellKind.Unusable
            );
            return [named, .. Stakes.OfUnknown(title, _columns)];
        }

        return
            HelperColumns.HoldsDevices(binding.Column)
            ? [new(title, binding.Column, binding.Obstacle!, Stakes.AmongFewTexts(text => ValueWords.Device(text) is not (null or "none")))]
            : [];
    }
}
