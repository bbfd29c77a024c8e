using GridPlan.Formats.Words;

namespace GridPlan.Formats.Outages;

/// <summary>Reads a date, a time of day and an offset from left to right, in any of their usual spellings.</summary>
internal ref struct StampText
{
    private static readonly string[][] Months =
    [
        .. new[]
        {
            "january janeiro enero janvier januar",
            "february fevereiro febrero fevrier februar",
            "march marco marzo mars marz",
            "april abril avril",
            "may maio mayo",
            "june junho junio juin",
            "july julho julio juillet",
            "august agosto aout",
            "september setembro septiembre septembre",
            "october outubro octubre octobre oktober",
            "november novembro noviembre novembre",
            "december dezembro diciembre decembre dezember",
        }.Select(names => names.Split(' ')),
    ];

    private static readonly string[] Weekdays = "monday tuesday wednesday thursday friday saturday sunday".Split(' ');
    private static readonly string[] Fillers = "t st nd rd th de del of at as".Split(' ');

    private static readonly (string Name, int Hours)[] Zones =
    [
        ("z", 0), ("utc", 0), ("gmt", 0), ("cet", 1), ("cest", 2), ("brt", -3), ("brst", -2),
        ("est", -5), ("edt", -4), ("cst", -6), ("cdt", -5), ("mst", -7), ("mdt", -6), ("pst", -8), ("pdt", -7),
    ];

    private ReadOnlySpan<char> _rest;

    private StampText(ReadOnlySpan<char> text) => _rest = text;

    public static Stamp? Parse(ReadOnlySpan<char> text)
    {
        var reader = new StampText(text);
        var digits = reader.DigitsAhead;
        var isCompact = digits is 8 or 12 or 14;
        if ((isCompact ? reader.ReadCompactDate() : reader.IsAtClock ? default(Stamp) : reader.ReadDate()) is not { } stamp)
            return null;
        reader.SkipFillers();
        if (reader._rest.IsEmpty)
            return stamp.HasDate ? stamp : null;
        if (reader.ReadClock(isCompact) is not { } second)
            return null;
        var offset = reader.ReadOffset(out var isSound);
        return isSound ? stamp with { SecondOfDay = second, OffsetMinutes = offset } : null;
    }

    private readonly int DigitsAhead => _rest.IndexOfAnyExceptInRange('0', '9') is >= 0 and var count ? count : _rest.Length;

    private readonly bool IsAtClock => DigitsAhead is (1 or 2) and var digits && _rest[digits..] is [':' or 'h' or 'H', ..];

    private readonly ReadOnlySpan<char> WordAhead
    {
        get
        {
            var length = 0;
            while (length < _rest.Length && char.IsLetter(_rest[length]))
                length++;
            return _rest[..length];
        }
    }

    private static bool Abbreviates(string word, string[] names) =>
        word.Length >= 3 && Array.Exists(names, name => name.StartsWith(word, StringComparison.Ordinal));

    private Stamp ReadCompactDate() => new(DateShape.YearMonthDay, Take(4), Take(2), Take(2), null, null);

    private Stamp? ReadDate()
    {
        Span<int> numbers = stackalloc int[3];
        var count = 0;
        var month = 0;
        var hasDash = false;
        while (count + Math.Sign(month) < 3)
        {
            SkipFillers();
            if (_rest is ['-' or '/' or '.', ..])
            {
                hasDash |= _rest[0] == '-';
                _rest = _rest[1..];
            }
            else if (DigitsAhead is (1 or 2 or 4) and var digits)
            {
                numbers[count++] = Take(digits);
            }
            else
            {
                var word = Glossary.Simplify(WordAhead.ToString());
                var named = Array.FindIndex(Months, names => Abbreviates(word, names)) + 1;
                if (named == 0 ? !Abbreviates(word, Weekdays) : month > 0)
                    return null;
                month += named;
                _rest = _rest[word.Length..];
            }
        }

        if (month > 0)
            return numbers[0] > 99 ? Dated(numbers[0], month, numbers[1]) : Dated(numbers[1], month, numbers[0]);
        var shape = numbers[0] > 99 ? DateShape.YearMonthDay : hasDash && numbers[2] < 100 ? DateShape.Open : DateShape.YearLast;
        return new(shape, numbers[0], numbers[1], numbers[2], null, null);

        static Stamp Dated(int year, int month, int day) => new(DateShape.YearMonthDay, year, month, day, null, null);
    }

    private int? ReadClock(bool isCompact)
    {
        // Databases put a colon or a dash between the date and the time.
        if (_rest is [':' or '-' or '_', ..])
            _rest = _rest[1..].TrimStart();
        Span<int> parts = [0, 0, 0];
        var count = 0;
        if (DigitsAhead == 4 || (isCompact && DigitsAhead == 6))
        {
            while (DigitsAhead > 0)
                parts[count++] = Take(2);
        }

        while (count < 3 && DigitsAhead is (1 or 2) and var digits)
        {
            parts[count++] = Take(digits);
            if (count == 3 || _rest is not [':' or '.' or 'h' or 'H', ..])
                break;
            _rest = _rest[1..];
        }

        if (count == 3 && _rest is ['.' or ',' or ':', ..])
        {
            _rest = _rest[1..];
            _rest = _rest[DigitsAhead..];
        }

        _rest = _rest.TrimStart();
        if (_rest is [('a' or 'A' or 'p' or 'P') and var half, .. var after] && after.TrimStart(". ") is ['m' or 'M', .. var beyond])
        {
            if (parts[0] > 12)
                return null;
            parts[0] = parts[0] % 12 + (half is 'p' or 'P' ? 12 : 0);
            _rest = beyond.TrimStart(". ");
        }

        var second = 3600 * parts[0] + 60 * parts[1] + parts[2];
        return count > 0 && parts[1] < 60 && parts[2] <= 60 && second <= 86_400 ? second : null;
    }

    private int? ReadOffset(out bool isSound)
    {
        int? minutes = null;
        foreach (var (name, hours) in WordAhead.IsEmpty ? [] : Zones)
        {
            if (WordAhead.Equals(name, StringComparison.OrdinalIgnoreCase))
                minutes = 60 * hours;
        }

        if (minutes is not null)
            _rest = _rest[WordAhead.Length..].TrimStart();
        if (minutes is null or 0 && _rest is [('+' or '-' or '\u2212') and var sign, >= '0' and <= '9', ..])
        {
            _rest = _rest[1..];
            minutes = 60 * Take(Math.Min(2, DigitsAhead));
            _rest = _rest.TrimStart(':');
            minutes += DigitsAhead == 2 ? Take(2) : 0;
            minutes *= sign == '+' ? 1 : -1;
        }

        isSound = _rest.IsEmpty && minutes is null or (>= -12 * 60 and <= 14 * 60);
        return minutes;
    }

    private void SkipFillers()
    {
        _rest = _rest.TrimStart(" ,\u00A0\u202F");
        while (WordAhead is { IsEmpty: false } word && (Reading.Spelling.IsAmong(Fillers, word) || word is "às"))
            _rest = _rest[word.Length..].TrimStart(" ,");
    }

    private int Take(int digits)
    {
        var number = 0;
        foreach (var digit in _rest[..digits])
            number = 10 * number + digit - '0';
        _rest = _rest[digits..];
        return number;
    }
}
