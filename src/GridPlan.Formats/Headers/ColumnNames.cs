using System.Collections.Concurrent;
using System.Text.RegularExpressions;
using GridPlan.Formats.Reading;
using GridPlan.Formats.Schema;
using GridPlan.Formats.Words;
using GridPlan.Model.Elements;

namespace GridPlan.Formats.Headers;

/// <summary>A text taken as the name of one column.</summary>
internal readonly record struct NameMatch(Certainty Certainty, int Order, Measure Measure, string? Key = null, bool SaysRate = true)
{
    /// <summary>Whether the text is nothing but a unit.</summary>
    public bool IsBareUnit { get; init; }
}

/// <summary>The names of one column: its own, and those that its header words describe.</summary>
internal sealed partial class ColumnNames
{
    /// <summary>The resource of a cost or a budget that names none.</summary>
    public const string UnnamedResource = "money";

    private static readonly ConcurrentDictionary<Column, ColumnNames> Known = new();

    private readonly Column _column;
    private readonly (WordPattern Pattern, Certainty Certainty)[] _patterns;

    private ColumnNames(Column column)
    {
        _column = column;
        var readings = TitleReading.AllOf(column.Name);
        var own = readings.Find(reading => reading.Measure.Of != Dimension.None && reading.Measure.FactorTo(column) == 1);
        OwnMeasure = own?.Measure ?? Measure.Unstated;
        _patterns =
        [
            .. column.HeaderWords.Select(words => (new WordPattern(words), Certainty.Named)),
            (WordPattern.OfName(own is { Name.Count: > 0 } ? own.Name : readings[0].Name), Certainty.Named),
            .. column.LooseHeaderWords.Select(words => (new WordPattern(words), Certainty.Loose)),
        ];
    }

    /// <summary>The unit in the column's own name, as in <c>p_kw</c>.</summary>
    public Measure OwnMeasure { get; }

    public static ColumnNames Of(Column column) => Known.GetOrAdd(column, static column => new(column));

    public static bool IsUnnamedResource(string key) => key == UnnamedResource || UnitWords.Currency(key) is not null;

    /// <summary>Folding drops the percent sign, which is no punctuation.</summary>
    public static NameMatch? MatchExactly(Column column, string title)
    {
        if (column.Type == ColumnType.NumberMap)
        {
            var isOurs = title.Length > column.Name.Length + 1 && title.StartsWith(column.Name + "_", StringComparison.Ordinal);
            return isOurs && !Brackets().Matches(title).Any(group => MoneyUnit(group.Value) is not null)
                ? new(Certainty.Exact, 0, Measure.Unstated, title[(column.Name.Length + 1)..].Trim())
                : null;
        }

        var folded = Spelling.Fold(title);
        if (!folded.StartsWith(column.Folded, StringComparison.Ordinal))
            return null;
        var number = folded[column.Folded.Length..];
        if (column.IsFamily ? number == "" || !number.All(char.IsAsciiDigit) : number != "")
            return null;
        var sign = column.IsNumeric && title.AsSpan().IndexOfAny("%‰$€£") is var at and >= 0 ? Measure.Parse(title[at..(at + 1)]) : null;
        return new(Certainty.Exact, 0, sign ?? Measure.Unstated, column.IsFamily ? number.TrimStart('0') : null);
    }

    /// <summary>The best reading whose unit fits the column, or failing that one whose name alone does.</summary>
    public NameMatch? Match(string title, List<TitleReading> readings)
    {
        if (_column.Type == ColumnType.NumberMap)
            return readings.Count > 0 ? MatchResource(title, readings[0].Name) : null;
        NameMatch? misfit = null;
        foreach (var reading in _column.IsNumeric ? readings : readings.Take(1))
        {
            if (Match(reading) is not { } match)
                continue;
            if (match.Measure.FactorTo(_column) is not null)
                return match;
            misfit ??= match;
        }

        return misfit;
    }

    private static bool IsWhole(string word) => word.Length < 5 && word.All(char.IsAsciiDigit);

    private static bool IsCalendarYear(string word) => word is ['1', '9', _, _] or ['2', '0', _, _] && IsWhole(word);

    private static Measure? MoneyUnit(string text) =>
        Measure.Parse(text) is { } measure && (measure.Of == Dimension.Money || measure is { Of: Dimension.None, Size: not 1 })
            ? measure
            : null;

    private NameMatch? Match(TitleReading reading)
    {
        var name = reading.Name;
        string? key = null;
        if (_column.IsFamily)
        {
            if (name.Where(IsWhole).ToList() is not [var number])
                return null;
            key = number.TrimStart('0');
            name =
            [
                .. name.Where(word =>
                    word != number && word is not ("year" or "y" or "a" or "t" or "o" or "in" or "st" or "nd" or "rd" or "th")
                ),
            ];
        }
        else if (_column.IsNumeric && name.Any(IsCalendarYear))
        {
            name = [.. name.Where(word => !IsCalendarYear(word))];
        }

        // A bare "kW" or "km" can only be one thing, which a bare "h" or "ohm" cannot.
        if (name.Count == 0)
        {
            var isTelling = _column.Unit is Unit.Kw or Unit.Kvar or Unit.Kv or Unit.Km || _column == HelperColumns.ApparentLoad;
            return isTelling && reading.Measure.Of == Measure.TopOf(_column.Unit)
                ? new(Certainty.Loose, 0, reading.Measure) { IsBareUnit = true }
                : null;
        }

        var order = Array.FindIndex(_patterns, pattern => pattern.Pattern.Matches(name));
        var saysRate = name.Any(word => word is "rate" or "annual" or "lambda" or "saifi" or "fec");
        return order < 0 ? null : new(_patterns[order].Certainty, order, reading.Measure, key, saysRate);
    }

    /// <summary>In <c>CAPEX cost (k$)</c> the resource is what is left without the column's name and the unit.</summary>
    private NameMatch? MatchResource(string title, IReadOnlyList<string> words)
    {
        if (!words.Contains(_column.Name) && !words.Any(word => word is "capex" or "opex" or "investment"))
            return null;
        var measure = Measure.Unstated;
        var resource = new List<string>();
        var pieces = Pieces().Matches(title).Select(piece => piece.Value).ToList();

        // A unit without brackets may be several words: "miles de USD".
        var unitStart = Enumerable
            .Range(0, pieces.Count)
            .FirstOrDefault(start => MoneyUnit(string.Join(' ', pieces[start..])) is not null, pieces.Count);
        foreach (var piece in pieces[..unitStart].Append(string.Join(' ', pieces[unitStart..])))
        {
            if (MoneyUnit(piece) is { } unit)
                measure = measure.And(unit) ?? Measure.Unknown(title);
            else
                resource.AddRange(
                    Word().Matches(piece).Select(word => word.Value).Where(word => !Glossary.Words(word).TrueForAll(IsPartOfName))
                );
        }

        var unnamed = measure is { Currency: [_, _, _] code, Size: 1 } ? code : UnnamedResource;
        return new(Certainty.Named, 0, measure, (resource.Count > 0 ? string.Join('_', resource) : unnamed).ToLowerInvariant());

        bool IsPartOfName(string word) =>
            word is "de" or "per" or "in" or "em" or "en" or "action" or "execution" or "year" || _patterns[0].Pattern.Allows(word);
    }

    [GeneratedRegex(@"\([^)]*\)|\[[^\]]*\]")]
    public static partial Regex Brackets();

    [GeneratedRegex(@"\([^)]*\)|\[[^\]]*\]|[^\s_,:()\[\]]+")]
    private static partial Regex Pieces();

    [GeneratedRegex(@"[\p{L}\p{M}\p{N}&]+")]
    private static partial Regex Word();
}
