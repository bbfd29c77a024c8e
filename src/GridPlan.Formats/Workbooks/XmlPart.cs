using System.Globalization;
using System.Text;
using System.Xml;
using GridPlan.Formats.Files;

namespace GridPlan.Formats.Workbooks;

/// <summary>Streams the XML of one part of a workbook, within the limits on depth and text, and ignoring namespaces.</summary>
internal sealed class XmlPart : IDisposable
{
    private static readonly XmlReaderSettings Settings = new() { DtdProcessing = DtdProcessing.Prohibit, XmlResolver = null };

    private readonly string _file;
    private readonly MeteredStream _stream;
    private readonly XmlReader _reader;
    private readonly StringBuilder _text = new();
    private readonly char[] _chunk = new char[1024];

    private XmlPart(SetFile part, string file)
    {
        _file = file;
        _stream = new MeteredStream(part.Open());
        _reader = XmlReader.Create(_stream, Settings);
    }

    public string Name => _reader.LocalName;

    public int Depth => _reader.Depth;

    /// <summary>Whether the last cell read by <see cref="ReadParagraphs"/> had one, even an empty one.</summary>
    public bool HadParagraph { get; private set; }

    /// <summary>The part's elements in document order; none if there is no such part.</summary>
    public static IEnumerable<XmlPart> Elements(SetFile? file, string workbook)
    {
        if (file is null)
            yield break;
        using var part = new XmlPart(file, workbook);
        while (part.NextElement())
            yield return part;
    }

    public string? Attribute(string localName)
    {
        string? value = null;
        for (var more = _reader.MoveToFirstAttribute(); more && value is null; more = _reader.MoveToNextAttribute())
        {
            if (_reader.LocalName == localName)
                value = _reader.Value;
        }

        _reader.MoveToElement();
        return value;
    }

    /// <summary>For a name that an element has in several namespaces.</summary>
    public bool HasAttribute(string localName, string value)
    {
        var found = false;
        for (var more = _reader.MoveToFirstAttribute(); more && !found; more = _reader.MoveToNextAttribute())
            found = _reader.LocalName == localName && _reader.Value == value;
        _reader.MoveToElement();
        return found;
    }

    public int? Integer(string attribute) =>
        int.TryParse(Attribute(attribute), NumberStyles.None, CultureInfo.InvariantCulture, out var value) ? value : null;

    public string ReadText() => ReadText(out _);

    /// <summary>Reads past the current string or cell, and returns its value or its runs of text, without phonetic hints.</summary>
    public string ReadText(out bool hasFormula)
    {
        hasFormula = false;
        if (_reader.IsEmptyElement)
            return "";
        _text.Clear();
        var (depth, collecting, phonetic) = (Depth, false, false);
        while (Read() && Depth > depth)
        {
            if (_reader.NodeType == XmlNodeType.Element)
            {
                if (Depth == depth + 1)
                    phonetic = Name == "rPh";
                hasFormula |= Name == "f";
                collecting = Name is "t" or "v" && !phonetic && !_reader.IsEmptyElement;
            }
            else if (_reader.NodeType == XmlNodeType.EndElement)
            {
                collecting = false;
            }
            else if (collecting && _reader.NodeType != XmlNodeType.Comment)
            {
                Collect();
            }
        }

        return _text.ToString();
    }

    /// <summary>Reads past a cell of OpenDocument, and returns its paragraphs without the comments and drawings in it.</summary>
    public string ReadParagraphs()
    {
        HadParagraph = false;
        if (_reader.IsEmptyElement)
            return "";
        _text.Clear();
        var depth = Depth;
        while (Read() && Depth > depth)
        {
            if (
                _reader.NodeType is XmlNodeType.Text or XmlNodeType.Whitespace or XmlNodeType.SignificantWhitespace or XmlNodeType.CDATA
                && Depth > depth + 1
            )
                Collect();
            else if (_reader.NodeType == XmlNodeType.Element && Depth == depth + 1 && Name != "p")
                Skip();
            else if (_reader.NodeType == XmlNodeType.Element && _text.Length <= ImportLimits.MaxTextLength)
                AddSpacing();
        }

        return _text.ToString();
    }

    /// <summary>Reads past the current element.</summary>
    public void Skip()
    {
        var depth = Depth;
        if (!_reader.IsEmptyElement)
        {
            while (Read() && Depth > depth) { }
        }
    }

    public void Dispose()
    {
        _reader.Dispose();
        _stream.Dispose();
    }

    private bool NextElement()
    {
        while (Read())
        {
            if (_reader.NodeType == XmlNodeType.Element)
                return true;
        }

        return false;
    }

    private void AddSpacing()
    {
        if (Name == "s")
            _text.Append(' ', Math.Min(Integer("c") ?? 1, ImportLimits.MaxTextLength));
        else if (Name == "tab")
            _text.Append('\t');
        else if (Name == "line-break" || (Name == "p" && HadParagraph))
            _text.Append('\n');
        HadParagraph |= Name == "p";
    }

    private void Collect()
    {
        for (int length; (length = _reader.ReadValueChunk(_chunk, 0, _chunk.Length)) > 0; _text.Append(_chunk, 0, length))
        {
            // Escaped, one letter takes up to seven.
            if (_text.Length > 7 * ImportLimits.MaxTextLength)
                throw ImportLimits.Exceeded(_file, $"A cell holds more than {ImportLimits.MaxTextLength:N0} letters.");
        }
    }

    private bool Read()
    {
        _stream.StartNode();
        var more = _reader.Read();
        return Depth <= ImportLimits.MaxDepth
            ? more
            : throw new InvalidDataException($"XML is nested more than {ImportLimits.MaxDepth} deep.");
    }
}
