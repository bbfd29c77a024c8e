using GridPlan.Formats.Reading;
using GridPlan.Formats.Schema;
using GridPlan.Formats.Tables;
using GridPlan.Formats.Words;
using GridPlan.Model.Elements;

namespace GridPlan.Formats.Headers;

/// <summary>Gives each of our columns to at most one title, and keeps what speaks against each title that gets none.</summary>
internal sealed class HeaderBinder(HeaderLayout layout, Func<int, ColumnProfile> profileOf)
{
    // The medians that are usual in our unit and unusual in its neighbours. Ohms may as well be per km or per unit.
    private static readonly Dictionary<string, (double Least, double Most)> UsualSizes = new()
    {
        ["kv"] = (2, 70),
        ["p_kw"] = (20, 5000),
        ["q_kvar"] = (10, 5000),
        ["capacity_kva"] = (500, 200_000),
        ["length_km"] = (0.02, 8),
        ["ampacity_a"] = (30, 2000),
        ["repair_hours"] = (0.5, 12),
        ["switching_hours"] = (0.05, 2),
    };

    private readonly Dictionary<string, Binding> _byField = [];
    private readonly HashSet<int> _taken = [];

    public List<Binding> Bound => [.. _byField.Values.OrderBy(binding => binding.Position)];

    /// <summary>The best meaning of each title that is not read although its name is known.</summary>
    public Dictionary<int, Binding> Rejected { get; } = [];

    /// <summary>Titles that spell a column that another has too.</summary>
    public List<Binding> Repeated { get; } = [];

    /// <summary>Columns that are empty, and gave way to another of the same meaning.</summary>
    public HashSet<int> Spare { get; } = [];

    public void Bind()
    {
        var candidates = layout
            .Titles.SelectMany(title => title.Candidates)
            .OrderBy(binding => (binding.Certainty, binding.Order))
            .ToList();
        var contested = new HashSet<string>();
        foreach (var candidate in candidates.Where(candidate => !_taken.Contains(candidate.Position)))
        {
            var binding = Checked(candidate);
            if (binding is null)
                continue;
            if (binding.Obstacle is not null)
                Rejected.TryAdd(binding.Position, binding);
            else if (Holder(binding) is not { } holder)
                Take(binding);
            else if (Contest(holder, binding))
                contested.Add(holder.Field);
        }

        if (
            !_byField.ContainsKey("id")
            && candidates.Find(id => id.Column.Name == "id" && id.Position == _byField.GetValueOrDefault("name")?.Position) is { } name
        )
        {
            _byField.Remove("name");
            Take(name);
        }

        foreach (var field in contested)
        {
            if (_byField.Remove(field, out var holder))
                Rejected[holder.Position] = holder.Unreadable("another column may hold that as well");
        }

        foreach (var binding in _byField.Values.Concat(_byField.Values.Select(binding => binding.Fallback).OfType<Binding>()))
            Rejected.Remove(binding.Position);
    }

    private void Take(Binding binding)
    {
        _byField[binding.Field] = binding;
        _taken.Add(binding.Position);
    }

    /// <summary>The title that has the column already, or for a flag or a choice one that says the same in another way.</summary>
    private Binding? Holder(Binding binding) =>
        _byField.GetValueOrDefault(binding.Field)
        ?? (
            binding.Column.IsNumeric || binding.Column.IsFamily
                ? null
                : _byField.Values.FirstOrDefault(other =>
                    HelperColumns.Targets(other.Column).Intersect(HelperColumns.Targets(binding.Column)).Any()
                )
        );

    /// <summary>Returns whether neither can be preferred.</summary>
    private bool Contest(Binding holder, Binding rival)
    {
        var isEqual = holder.Certainty == rival.Certainty && holder.Column == rival.Column;
        if (
            isEqual
            && rival.Certainty <= Certainty.Exact
            && holder.Order == rival.Order
            && (rival.Title.Above == holder.Title.Above || rival.Column.IsNumeric)
        )
        {
            Repeated.Add(rival);
            _taken.Add(rival.Position);
            return false;
        }

        if (rival.Column.Type == ColumnType.Text || profileOf(rival.Position).Filled == 0)
            return false;
        if (holder.Certainty != Certainty.Mapped && profileOf(holder.Position).Filled == 0)
        {
            _byField.Remove(holder.Field);
            Spare.Add(holder.Position);
            Take(rival);
            return false;
        }

        if (rival.Certainty == Certainty.Derived && !isEqual && holder.Fallback is null)
        {
            _byField[holder.Field] = holder with { Fallback = rival };
            _taken.Add(rival.Position);
            return false;
        }

        var isDraw =
            isEqual
            && rival.Certainty > Certainty.Exact
            && rival.Column.IsNumeric
            && holder.Order < 0 == rival.Order < 0
            && rival.Column.Name is not ("x" or "y");
        Rejected.TryAdd(
            rival.Position,
            rival.Unreadable(
                isDraw
                    ? $"{Spelling.Quote(holder.Title.Text)} may hold that as well"
                    : $"{Spelling.Quote(holder.Title.Text)} is read as that"
            )
        );
        return isDraw;
    }

    /// <summary>Holds a guess against the column's values. Null where they show that the title means something else.</summary>
    private Binding? Checked(Binding binding)
    {
        if (binding.Certainty is Certainty.Mapped or Certainty.Exact or Certainty.Unreadable)
            return binding;
        if (binding.Column.Type is ColumnType.Flag or ColumnType.Choice)
            return CheckedWords(binding);
        if (
            binding.Column.IsNumeric
            && profileOf(binding.Position) is { Filled: > 0 } profile
            && !profile.Texts.Keys.Any(text => QuantityText.IsQuantity(text) || ValueWords.IsPlaceholder(text))
        )
            return binding.Mapped?.Values.Count > 0 || binding.Column.Required ? binding : binding.Unreadable("it holds no numbers");
        if (!binding.LacksUnit)
            return binding;
        if (profileOf(binding.Position).Shown is { } shown && shown.FactorTo(binding.Column) is null)
            return binding.Unreadable($"its cells are in {Spelling.Quote(shown.Text)}");
        if (layout.Remarks.Select(remark => Remarks.UnitFor(remark, binding.Column)).FirstOrDefault(unit => unit is not null) is { } stated)
            return binding with { Measure = stated };
        var (least, most) = UsualSizes.GetValueOrDefault(binding.Column.Name);
        return profileOf(binding.Position).MedianSize is not { } size || (size >= least && size <= most)
            ? binding
            : binding.Unreadable(
                $"it does not state its unit, such as {(binding.Column.Unit == Unit.Ohm ? "ohm or ohm/km" : binding.Column.Unit.Symbol())}"
            );
    }

    private Binding? CheckedWords(Binding binding)
    {
        var profile = profileOf(binding.Position);
        var reader = new ValueReader(binding, () => profile);
        var meanings = profile.Texts.Keys.Select(text => reader.Meaning(text)).ToList();
        var plain = ValueReader.ChoicesOf(binding.Column)[0];
        var tellsSomething = meanings.Exists(meaning => meaning is not null && meaning != plain);
        // Most lines are closed, so a status of "A" in most rows is "active" and not "aberta".
        var marked = profile.Texts.Where(text => reader.Meaning(text.Key) is { } meaning && meaning != plain).Sum(text => text.Value);
        if (binding.Column == HelperColumns.State && 2 * marked > profile.Rows && profile.Texts.Keys.All(text => text.Length == 1))
            return null;
        if (binding.Certainty == Certainty.Loose)
            return tellsSomething && !profile.HasMoreTexts && !meanings.Contains(null) ? binding : null;

        // A status of "in service" or "existing" is not about switches. With one state that is known, the others must be too.
        return HelperColumns.HoldsDevices(binding.Column) || meanings.Count == 0 || tellsSomething || !meanings.Contains(null) ? binding : null;
    }
}
