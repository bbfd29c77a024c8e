using GridPlan.Formats.Catalogue;
using GridPlan.Formats.Reading;
using GridPlan.Formats.Tables;
using GridPlan.Formats.Words;
using GridPlan.Model;

namespace GridPlan.Formats.Csv;

/// <summary>
/// A CSV file. Its delimiter is the one given, the one that a <c>sep=</c> line declares, or the one that reveals a header.
/// </summary>
internal sealed class CsvSheet(InputFile file, ImportLog log, string? name = null) : Sheet
{
    // In the order of CsvDelimiter.
    private const string Delimiters = ",;\t|";

    private ReadOnlyMemory<byte>? _utf8;
    private char? _delimiter;
    private bool? _hasQuotes;

    public static FormatOption DelimiterOption { get; } =
        FormatOption.Choice<CsvDelimiter>("delimiter", "Delimiter of CSV files.", (options, value) => options with { Delimiter = value });

    public override string Name { get; } = name ?? Path.GetFileNameWithoutExtension(file.Name.Replace('\\', '/'));

    public override string File => file.Name;

    public override bool SuggestsDecimalComma => _delimiter != ',';

    public override bool MayHoldCommas => _delimiter != ',' || (_hasQuotes ??= _utf8!.Value.Span.Contains((byte)'"'));

    public override int? RowsAtMost => _utf8?.Span.Count((byte)'\n') + 1;

    public override IEnumerable<SheetRow> Rows()
    {
        var delimiter = FindDelimiter();
        return new CsvParser(_utf8!.Value, delimiter, File).Rows();
    }

    public char FindDelimiter()
    {
        _utf8 ??= TextDecoding.ToUtf8(file, log);
        return _delimiter ??= ChooseDelimiter(_utf8.Value);
    }

    private char ChooseDelimiter(ReadOnlyMemory<byte> text)
    {
        if (log.Options.Delimiter is { } given)
            return Delimiters[(int)given];
        if (text.Span is [_, _, _, _, var declared, ..] && text.Span.StartsWith("sep="u8) && Delimiters.Contains((char)declared))
            return (char)declared;
        if (!text.Span.ContainsAny(";\t|"u8))
            return ',';
        return Delimiters.MaxBy(delimiter => BestHeader(new CsvParser(text, delimiter, File)));
    }

    private static (int Known, int Titles) BestHeader(CsvParser parser)
    {
        var best = (0, 0);
        try
        {
            foreach (var likeness in parser.Rows().Take(TopRowCount).Select(LikenessToHeader))
                best = likeness.CompareTo(best) > 0 ? likeness : best;
        }
        catch (InvalidInputException)
        {
            // Under the wrong delimiter sound quotes look broken, so only the rows before them count.
        }

        return best;
    }

    /// <summary>Titles in known words count first. In an unknown language, a header is the row of the most titles.</summary>
    private static (int Known, int Titles) LikenessToHeader(SheetRow row)
    {
        var titles = row.Filled.Select(position => row[position]).Where(cell => cell.Text.Length < 80 && !cell.IsNumber).ToList();
        if (titles.Count < row.Filled.Count || titles.Count > 200)
            return (0, titles.Count);
        var known = titles.Count(title => !title.Text.Span.ContainsAny(";\t|") && Glossary.Words(title.ToString()).Exists(IsTelling));
        return (known, titles.Count);

        static bool IsTelling(string word) => word.Length > 1 && Glossary.Knows(word);
    }
}
