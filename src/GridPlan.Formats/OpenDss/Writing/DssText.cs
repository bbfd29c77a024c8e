using System.Globalization;
using System.Text;
using GridPlan.Model.Elements;

namespace GridPlan.Formats.OpenDss.Writing;

/// <summary>A script being written.</summary>
internal sealed class DssText
{
    private readonly StringBuilder _text = new();
    private readonly Dictionary<ElementType, object> _blanks = [];
    private string? _heading;

    /// <summary>For a value that was worked out, and would else show its rounding.</summary>
    public static string Number(double value) => (value + 0).ToString("G15", CultureInfo.InvariantCulture);

    /// <summary>The heading is written only if a row follows.</summary>
    public void Section(string heading) => _heading = heading;

    public void Row(string row)
    {
        if (_heading is not null)
            _text.Append("\r\n! ").Append(_heading).Append("\r\n");
        _heading = null;
        _text.Append(row).Append("\r\n");
    }

    /// <summary>Notes every field that has a value and that the commands do not say, so that a field added later is not lost.</summary>
    /// <param name="name">The element's name in the script. Its id is noted where that differs.</param>
    /// <param name="said">The properties that the commands say.</param>
    /// <param name="unsaid">Those that this element's commands would give another value, noted even where they are empty.</param>
    public void Note(ElementType type, string name, object element, string[] said, List<string>? unsaid = null)
    {
        if (!_blanks.TryGetValue(type, out var blank))
            _blanks[type] = blank = type.Blank();
        var fields = type.Fields.Where(field =>
            unsaid?.Contains(field.Property.Name) == true
            || (field.IsKey ? type.IdOf(element) != name : !said.Contains(field.Property.Name) && HasValue(field))
        );
        if (DssNotes.Write(type, name, element, fields) is { } note)
            Row(note);

        bool HasValue(Field field) =>
            field.Differs(element, blank) && field.Get(element) is not System.Collections.ICollection { Count: 0 };
    }

    public override string ToString() => _text.ToString();
}

/// <summary>A name for each id that OpenDSS can parse, and can tell from the others without regard to case.</summary>
internal sealed class DssNames
{
    private readonly Dictionary<string, string> _names = [];
    private readonly Dictionary<string, int> _taken = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>Ids that can stay as they are have first choice.</summary>
    public DssNames(IEnumerable<string> ids)
    {
        foreach (var id in ids.OrderBy(id => Safe(id) != id))
            _names[id] = Another(Safe(id));
    }

    public string this[string id] => _names[id];

    public static string Safe(string id) =>
        string.Concat(id.Select(letter => char.IsAsciiLetterOrDigit(letter) || letter is '-' or '#' ? letter : '_'));

    public string Another(string wanted)
    {
        var name = wanted;
        while (!_taken.TryAdd(name, 1))
            name = $"{wanted}_{++_taken[wanted]}";
        return name;
    }
}
