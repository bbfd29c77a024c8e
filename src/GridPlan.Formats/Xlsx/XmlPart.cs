using System.Globalization;
using System.Text;
using System.Xml;
using GridPlan.Formats.Files;

namespace GridPlan.Formats.Xlsx;

/// <summary>Streams the XML of one part of a workbook, within the limits on depth and text, and ignoring namespaces.</summary>
internal sealed class XmlPart : IDisposable
{
    private static readonly XmlReaderSettings Settings = new() { DtdProcessing = DtdProcessing.Prohibit, XmlResolver = null };

    private readonly string _file;
    private readonly MeteredStream _stream;
    private readonly XmlReader _reader;
    private readonly StringBuilder _text = new();
    private readonly char[] _chunk = new char[1024];

    public XmlPart(SetFile part, string file)
    {
        _file = file;
        _stream = new MeteredStream(part.Open());
        _reader = XmlReader.Create(_stream, Settings);
    }

    public string Name => _reader.LocalName;

    public int Depth => _reader.Depth;

    public bool NextElement()
    {
        while (Read())
        {
            if (_reader.NodeType == XmlNodeType.Element)
                return true;
        }

        return false;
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

        return CellText.Unescape(_text.ToString());
    }

    public void Dispose()
    {
        _reader.Dispose();
        _stream.Dispose();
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
