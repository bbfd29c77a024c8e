using System.Text;
using GridPlan.Formats.Reading;
using GridPlan.Model;

namespace GridPlan.Formats.Shapefile;

/// <summary>The two ways in which a shapefile states its code page.</summary>
internal static class CodePages
{
    public static Encoding Western { get; } = TextDecoding.Named("1252");

    /// <summary>Null where neither tells.</summary>
    /// <param name="cpg">Such as <c>UTF-8</c>, <c>ANSI 1251</c> or <c>88591</c>.</param>
    /// <param name="languageDriver">A byte of the table's header.</param>
    public static Encoding? Of(string? cpg, byte languageDriver) => Named(cpg) ?? Named(PageOf(languageDriver));

    private static Encoding? Named(string? text)
    {
        if (text?.Split(' ', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries) is not [.., var name])
            return null;
        try
        {
            return TextDecoding.Named(name.StartsWith("8859", StringComparison.Ordinal) ? $"iso-8859-{name[4..].TrimStart('-')}" : name);
        }
        catch (InvalidInputException)
        {
            return null;
        }
    }

    // 0x57 is left out: it means the code page of whichever machine wrote the file.
    private static string? PageOf(byte languageDriver) =>
        languageDriver switch
        {
            0x01 or 0x1B => "437",
            0x02 or 0x14 or 0x25 or 0x37 => "850",
            0x03 or 0x58 or 0x59 => "1252",
            0x13 or 0x7B => "932",
            0x24 => "860",
            0x26 or 0x65 => "866",
            0x4D or 0x7A => "936",
            0x4E or 0x79 => "949",
            0x4F or 0x78 => "950",
            0x50 or 0x7C => "874",
            0x64 => "852",
            0x7D => "1255",
            0x7E => "1256",
            0xC8 => "1250",
            0xC9 => "1251",
            0xCA => "1254",
            0xCB => "1253",
            0xCC => "1257",
            _ => null,
        };
}
