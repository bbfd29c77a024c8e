using GridPlan.Formats.Reading;
using GridPlan.Formats.Schema;
using GridPlan.Formats.Words;

namespace GridPlan.Formats.Headers;

/// <summary>
/// Turns the texts of a column of flags or choices into ours. Some words mean one thing or the other by the company that they
/// keep. Only a tie is guessed that way, and a wrong guess shows as a loop or an island, never as a number.
/// </summary>
internal sealed class ValueReader(Binding binding, Func<ColumnProfile> profile)
{
    public const string Yes = "yes";
    public const string No = "no";

    private const int MostRemembered = 1000;

    private readonly Dictionary<string, string?> _meanings = [];

    /// <summary>Each text met so far whose meaning is not its plain spelling.</summary>
    public IEnumerable<string> Translations =>
        _meanings
            .Where(entry => entry.Value is not null && !entry.Key.Equals(entry.Value, StringComparison.OrdinalIgnoreCase))
            .Where(entry => binding.Column.Type != ColumnType.Flag || ValueWords.Flag(entry.Key) != (entry.Value == Yes))
            .Select(entry => $"{Spelling.Quote(entry.Key)} as {entry.Value}");

    public static string[] ChoicesOf(Column column) => column.Type == ColumnType.Flag ? [No, Yes] : column.Choices;

    public static string? Mapped(ColumnMapping? mapping, ReadOnlySpan<char> text)
    {
        foreach (var value in mapping?.Values ?? [])
        {
            if (value.Means is not null && text.Equals(value.Text.AsSpan().Trim(), StringComparison.OrdinalIgnoreCase))
                return value.Means;
        }

        return null;
    }

    /// <summary>One of the column's choices, or null for a text that is not understood.</summary>
    public string? Meaning(ReadOnlySpan<char> text)
    {
        if (_meanings.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(text, out var meaning))
            return meaning;
        var choices = ChoicesOf(binding.Column);
        meaning = Mapped(binding.Mapped, text) is { } mapped
            ? mapped == ""
                ? Guess("-")
                : Array.Find(choices, choice => choice.Equals(mapped, StringComparison.OrdinalIgnoreCase)) ?? Guess(mapped)
            : Guess(text.ToString());
        if (_meanings.Count < MostRemembered)
            _meanings[text.ToString()] = meaning;
        return meaning;
    }

    private static string? Spell(bool? flag, string yes = Yes, string no = No) =>
        flag is null ? null
        : flag.Value ? yes
        : no;

    private string? Guess(string text)
    {
        var column = binding.Column;
        var isBlank = ValueWords.IsPlaceholder(text) ? false : (bool?)null;
        if (
            column.Type == ColumnType.Choice
            && Array.Find(column.Choices, choice => choice.Equals(text, StringComparison.OrdinalIgnoreCase)) is { } own
        )
            return own;
        return column.Name switch
        {
            "normally_open" => Spell(IsOpenInitials(text, amongFlags: true) ?? ValueWords.Flag(text) ?? ValueWords.IsOpen(text) ?? isBlank),
            "normally_closed" => Spell(ValueWords.Flag(text) ?? !ValueWords.IsOpen(text)),
            "state" => Spell(
                IsOpenInitials(text, amongFlags: false)
                    ?? ValueWords.IsOpen(text)
                    ?? IsRarerFlag(text)
                    ?? (ValueWords.Device(text) == "none" ? false : null),
                "open",
                "closed"
            ),
            "source" => Spell(ValueWords.Flag(text) ?? ValueWords.IsSource(text) ?? isBlank),
            "bus_type" => Spell(ValueWords.IsSource(text), "source", "load"),
            "device" or "from_device" or "to_device" => ValueWords.Device(text),
            _ => column.Type == ColumnType.Flag ? Spell(ValueWords.Flag(text) ?? isBlank) : null,
        };
    }

    /// <summary><c>NO</c> is "no" or "normally open", and <c>NA</c> is "not applicable" or "normalmente aberta".</summary>
    private bool? IsOpenInitials(string text, bool amongFlags)
    {
        var initials = Spelling.Fold(text);
        if (initials is not ("no" or "na") || (amongFlags && text is "no" or "No"))
            return null;
        if (initials == "no" && text.Length > 2)
            return true;
        var (texts, rows) = (profile().Texts, profile().Rows);
        var others = texts.Keys.Where(other => Spelling.Fold(other) != initials).ToList();
        if (others.Exists(other => ValueWords.Flag(other) == true || ValueWords.IsOpen(other) == true || Spelling.Fold(other) == "no"))
            return initials == "no" && !amongFlags
                ? others.Exists(other => ValueWords.Flag(other) == true)
                    ? null
                    : true
                : false;
        if (others.Exists(other => Spelling.Fold(other) is "nc" or "nf"))
            return true;

        // Beside blanks: ties are few, and a word in most rows is not theirs.
        return 2 * texts.GetValueOrDefault(text) < rows && (initials == "no" || text is not ("n/a" or "N/A"));
    }

    /// <summary>A status of 1 is closed in some programs and open in others. Most lines are closed.</summary>
    private bool? IsRarerFlag(string text)
    {
        if (ValueWords.Flag(text) is not { } flag)
            return null;
        var same = profile().Texts.Where(entry => ValueWords.Flag(entry.Key) == flag).Sum(entry => entry.Value);
        var opposite = profile().Texts.Where(entry => ValueWords.Flag(entry.Key) == !flag).Sum(entry => entry.Value);
        var others = opposite > 0 ? opposite : profile().Rows - same;
        return same == others ? null : same < others;
    }
}
