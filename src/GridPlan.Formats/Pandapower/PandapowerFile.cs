using System.Globalization;
using System.Text;
using System.Text.Json;
using GridPlan.Formats.Json;
using GridPlan.Formats.Reading;

namespace GridPlan.Formats.Pandapower;

/// <summary>
/// The tables of a file, wherever its version keeps them: in <c>_object</c>, in a string there (2.0.1), or at the top (2.0.0).
/// Its <c>_module</c> and <c>_class</c> names are text and load nothing.
/// </summary>
internal sealed class PandapowerFile : IDisposable
{
    private const string SaveAgain = "Load it in a current pandapower, and save it again with to_json.";

    private static readonly Version NewestKnown = new(3, 1);

    private readonly JsonText _text;
    private readonly JsonText? _unpacked;
    private readonly JsonElement _net;
    private readonly ImportLog _log;

    public PandapowerFile(JsonText text, ImportLog log)
    {
        var content = JsonText.Member(text.Root, "_object");
        _unpacked = JsonText.String(content) is { } packed ? Unpack(text.File, Encoding.UTF8.GetBytes(packed)) : null;
        _text = _unpacked ?? text;
        _net = _unpacked is not null || JsonText.IsAbsent(content) ? _text.Root : content;
        _log = log;
    }

    public string Name => _text.File;

    /// <summary>Every table but those of results.</summary>
    public IEnumerable<string> TableNames =>
        _net.EnumerateObject()
            .Where(member => IsTable(member.Value) && !member.Name.StartsWith("res_", StringComparison.Ordinal))
            .Select(member => member.Name);

    public static bool Recognises(JsonElement root) =>
        JsonText.String(JsonText.Member(root, "_class")) == "pandapowerNet"
        || (!JsonText.IsAbsent(JsonText.Member(root, "bus")) && !JsonText.IsAbsent(JsonText.Member(root, "ext_grid")));

    public static JsonText Unpack(string name, byte[] utf8) => new(name, PythonNumbers.ToNull(utf8));

    public double? Number(string member) => JsonText.Number(JsonText.Member(_net, member));

    public void ForEach(string table, Action<FrameRow> read)
    {
        using var frame = new Frame(table, JsonText.Member(_net, table), _text, _log, isPacked: _unpacked is not null);
        foreach (var row in frame.Rows)
            read(row);
    }

    public void RequireKnownVersion()
    {
        var place = new Place(Name);
        var (version, buses) = (VersionText(), JsonText.Member(_net, "bus"));
        var parts = (version ?? "").Split('.').Select(part => int.TryParse(part, NumberStyles.None, null, out var number) ? number : -1);
        var (major, minor) = (parts.First(), Math.Max(0, parts.ElementAtOrDefault(1)));
        if (major is 0 or 1 || (major < 0 && !JsonText.IsAbsent(buses) && JsonText.IsAbsent(JsonText.Member(buses, "_object"))))
            throw place.Refuse("The file is from pandapower 1.x or earlier, whose units and layout differ.", SaveAgain);
        if (JsonText.IsAbsent(buses))
            throw place.Refuse("The network has no bus table.", SaveAgain);
        if (major > 0 && new Version(major, minor) > NewestKnown)
            _log.Warn(place, $"Its format, {Spelling.Quote(version)}, is newer than the newest known, {NewestKnown}. Check the totals.");
    }

    public void Dispose() => _unpacked?.Dispose();

    private static bool IsTable(JsonElement value) => JsonText.String(JsonText.Member(value, "_class")) is "DataFrame" or "GeoDataFrame";

    private string? VersionText() =>
        new[] { JsonText.Member(_net, "format_version"), JsonText.Member(_net, "version") }
            .Select(FrameRow.Key)
            .FirstOrDefault(text => text.Length > 0);
}
