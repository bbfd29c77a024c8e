using GridPlan.Formats.Reading;
using GridPlan.Formats.Words;
using GridPlan.Model.Networks;

namespace GridPlan.Formats.Gis;

/// <summary>Values as a GIS holds them. Each gives null for a text that it does not know.</summary>
internal static class GisWords
{
    /// <summary>A count, a word such as <c>trifásico</c>, or the phases' letters with or without the neutral.</summary>
    public static int? Phases(string? text)
    {
        if (text is null or "ABC" or "ABCN")
            return text is null ? null : 3;
        var word = Spelling.Fold(Glossary.Simplify(text));
        var letters = word.Replace("n", "", StringComparison.Ordinal);
        if (letters.Length is > 0 and <= 3 && ((string[])["abc", "rst", "ryb", "uvw"]).Any(all => letters.All(all.Contains)))
            return letters.Distinct().Count();
        return word switch
        {
            "ax" or "bx" or "cx" => 1,
            "1" or ['1', 'p' or 'f', ..] or ['m', 'o', 'n', 'o', ..] or ['s', 'i', 'n', 'g', ..] => 1,
            "2" or ['2', 'p' or 'f', ..] or ['b', 'i', 'f', ..] or ['t', 'w', 'o', ..] => 2,
            "3" or ['3', 'p' or 'f', ..] or ['t', 'r', 'i', 'f', ..] or ['t', 'h', 'r', 'e', 'e', ..] => 3,
            _ => null,
        };
    }

    /// <summary>In a GIS a plain "switch" is worked by hand, unlike in GridPlan's own tables.</summary>
    public static Device? DeviceOf(string text)
    {
        var words = Glossary.Words(text);
        return ValueWords.Device(text) switch
        {
            "breaker" => Device.Breaker,
            "recloser" => Device.Recloser,
            "fuse" => Device.Fuse,
            "switch" when words.Contains("automatic") || words.Contains("sectionalizer") => Device.Switch,
            "switch" or "disconnect" => Device.Disconnect,
            _ => words is ["chave"] ? Device.Disconnect : null,
        };
    }

    /// <summary>Remote control makes a manual switch automatic. Without it, a crew must come to close an open recloser.</summary>
    public static Device Operated(Device device, bool isOpen, bool? isRemote) =>
        (device, isRemote) switch
        {
            (Device.Disconnect, true) => Device.Switch,
            (Device.Breaker or Device.Recloser, false) when isOpen => Device.Disconnect,
            _ => device,
        };

    public static bool? IsOpen(string text) => Spelling.Fold(text) is "no" or "na" ? true : ValueWords.IsOpen(text);

    public static bool? IsInService(string text) =>
        Spelling.Fold(Glossary.Simplify(text)) switch
        {
            "ds" => false,
            "at" or "active" or "ativo" or "ativa" or "activo" or "activa" or "existing" or "existente" or "energized" or "energizado" =>
                true,
            "inservice" or "emservico" or "enservicio" or "emoperacao" or "enoperacion" or "installed" or "instalado" => true,
            _ => ValueWords.IsOutOfService(text) ? false : null,
        };
}
