using GridPlan.Formats.Reading;

namespace GridPlan.Formats.Words;

/// <summary>Flags, states and devices as utilities write them. Each gives null for a text that it does not know.</summary>
internal static class ValueWords
{
    private static readonly string[] Yes = "yes y true t 1 x sim s si ja oui wahr vrai verdadeiro verdadero v".Split(' ');
    private static readonly string[] No = "no n false f 0 nao nein non falsch faux falso".Split(' ');
    private static readonly string[] Placeholders =
    [
        "-",
        "--",
        "---",
        "–",
        "—",
        "n/a",
        "n.a.",
        "na",
        "n/d",
        "nd",
        "s/d",
        "null",
        "[-]",
        "(-)",
    ];

    private static readonly WordPattern Open = new("[normally|switch|chave|point] open|tie");
    private static readonly WordPattern Closed = new("[normally] closed");
    private static readonly WordPattern Source = new("[bus|type] source|substation|se|grid|id");
    private static readonly WordPattern NoSource = new("[point|type] load|bus|pq|customer|transformer|pole|poste|passagem|lp");

    private static readonly string[] DeviceWords =
    [
        .. "breaker recloser fuse switch chave disconnect sectionalizer automatic manual none".Split(' '),
        .. "feeder line load break air gang operated control controlled tie normally open".Split(' '),
        .. "de a k t h link drop out expulsion oleo vacuum".Split(
            ' '
        ),
    ];

    /// <summary>Whether it stands for an empty cell.</summary>
    public static bool IsPlaceholder(ReadOnlySpan<char> text) => Spelling.IsAmong(Placeholders, text);

    public static bool? Flag(string text) =>
        Glossary.Simplify(text) switch
        {
            "1.0" or "1,0" or "✓" or "✔" => true,
            "0.0" or "0,0" => false,
            var word => Yes.Contains(word) ? true
            : No.Contains(word) ? false
            : null,
        };

    /// <summary>Without <c>NO</c> and <c>NA</c>, which only their neighbours explain.</summary>
    public static bool? IsOpen(string text) =>
        Spelling.Fold(text) switch
        {
            "o" or "a" or "nop" or "normallyopenno" or "deenergized" or "deenergised" or "off" or "desligado" or "desligada" => true,
            "nc" or "nf" or "c" or "f" or "energized" or "energised" or "on" or "ligado" or "ligada" => false,
            _ => Choose(Glossary.Words(text).FindAll(word => word is not ("nc" or "nf" or "na")), Open, Closed),
        };

    public static bool? IsSource(string text) => Choose(Glossary.Words(text), Source, NoSource);

    /// <summary>Whether it says that the element is not in use, which no column of ours can express.</summary>
    public static bool IsOutOfService(string text) =>
        Glossary.Words(text) switch
        {
            ["out" or "fora" or "fuera" or "not", .., "service"] => true,
            ["inactive" or "inativo" or "inativa" or "inactivo" or "inactiva" or "desativado" or "desativada" or "disconnected"] => true,
            ["retired" or "removed" or "retirado" or "decommissioned" or "abandoned"] => true,
            _ => false,
        };

    /// <summary>One of the choices of a device column. A bare <c>chave</c> or <c>SW</c> is none: it could be manual or automatic.</summary>
    public static string? Device(string text)
    {
        var words = Glossary.Words(text);
        if (IsPlaceholder(text) || words is ["no" or "nao" or "0"] || SaysWithout(text, words))
            return "none";
        if (words.Count is 1 or 2 && words.TrueForAll(word => word is "line" or "cable" or "overhead" or "section" or "transformer"))
            return "none";
        words.RemoveAll(word => char.IsAsciiDigit(word[0]));
        if (words.Count == 0 || !words.TrueForAll(DeviceWords.Contains))
            return null;

        var isSwitch = words.Exists(word => word is "switch" or "chave" or "disconnect" or "sectionalizer");
        return words.Intersect(["breaker", "recloser", "fuse", "none"]).ToList() switch
        {
            ["breaker"] when words.Contains("manual") || isSwitch => null,
            ["none"] => words.Count == 1 ? "none" : null,
            [var protection] => protection,
            [] when words.Contains("automatic") => words.Contains("manual") ? null : "switch",
            [] when words.Contains("sectionalizer") || words is ["switch"] => "switch",
            [] when words.Intersect(["manual", "disconnect", "break", "gang"]).Any() => "disconnect",
            _ => null,
        };
    }

    /// <summary>"No switch" is none, and "N.O. switch" is not.</summary>
    private static bool SaysWithout(string text, List<string> words) =>
        words is [var first, "device" or "switch" or "chave" or "protection"] && (first == "none" || text is [_, 'o', ' ', ..]);

    private static bool? Choose(List<string> words, WordPattern yes, WordPattern no) =>
        words.Contains("no") ? null
        : yes.Matches(words) ? true
        : no.Matches(words) ? false
        : null;
}
