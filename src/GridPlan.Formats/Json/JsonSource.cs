using System.Text.Json;
using GridPlan.Formats.Reading;
using GridPlan.Formats.Schema;

namespace GridPlan.Formats.Json;

/// <summary>Our own JSON: an object with <c>kind</c>, <c>formatVersion</c>, the settings, and a list for each table.</summary>
internal sealed class JsonSource : ITableSource
{
    public const string KindKey = "kind";
    public const string VersionKey = "formatVersion";

    private static readonly TableSchema NoSettings = new("", "");

    private readonly JsonText _text;
    private readonly ImportLog _log;
    private readonly JsonFields _root;
    private readonly HashSet<TableSchema> _lists;

    /// <summary>With <paramref name="allowsExtras"/>, as in GeoJSON, the top level may have keys that are not ours.</summary>
    public JsonSource(JsonText text, DocumentSchema document, ImportLog log, bool allowsExtras = false)
    {
        (_text, _log) = (text, log);
        RequireKnownVersion(text);
        var settings = document.Tables.FirstOrDefault(IsTopLevel) ?? NoSettings;
        var nested = document.Tables.Select(table => table.Children);
        _lists = [.. document.Tables.Where(table => !IsTopLevel(table) && !nested.Contains(table))];
        string[] keys = [KindKey, VersionKey, "description", "$schema", .. _lists.Select(table => table.JsonName).OfType<string>()];
        _root = new JsonFields(new JsonShape(text, log, settings, keys) { Extras = allowsExtras ? [] : null }, text.Root, "", null);
    }

    public static object Read(JsonText text, ImportLog log)
    {
        var document = Identify(text);
        return document.Read(new JsonSource(text, document, log), log);
    }

    /// <summary>Whether the table's values stand beside <c>kind</c> instead of under a key of their own.</summary>
    public static bool IsTopLevel(TableSchema table) => table.Name == "settings";

    public IEnumerable<Fields> Rows(TableSchema table) =>
        table.JsonName is { } key && _lists.Contains(table) ? new JsonShape(_text, _log, table).Objects(_root[key], key) : [];

    public Fields? Settings(TableSchema table)
    {
        var value = _root[table.JsonName];
        if (!IsTopLevel(table) && JsonText.IsAbsent(value))
            return null;
        var fields = IsTopLevel(table) ? _root : new JsonShape(_text, _log, table).Object(value, table.JsonName!);
        if (fields is null)
            return null;
        fields.Shape.NoteAsGiven();
        foreach (var column in table.Columns)
            _log.Places.SetField(column.Name, fields.Place);
        return fields;
    }

    private static DocumentSchema Identify(JsonText text)
    {
        var (root, names) = (text.Root, DocumentSchema.All.Select(document => document.Name).ToList());
        var kind = JsonText.Member(root, KindKey);
        if (JsonText.IsAbsent(kind))
        {
            return DocumentSchema.All.FirstOrDefault(document => !JsonText.IsAbsent(JsonText.Member(root, document.Required[0].Name)))
                ?? throw text.PlaceOf(root)
                    .Refuse(
                        "The JSON is neither GridPlan's, pandapower's nor GeoJSON.",
                        $"Give an object whose \"kind\" is one of: {string.Join(", ", names)}."
                    );
        }

        var name = JsonText.String(kind)?.Trim() ?? "";
        return DocumentSchema.All.FirstOrDefault(document => document.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
            ?? throw text.PlaceOf(kind)
                .Refuse($"{JsonText.Describe(kind)} is not a kind that can be imported.", Spelling.Suggest(name, names));
    }

    private static void RequireKnownVersion(JsonText text)
    {
        var version = JsonText.Member(text.Root, VersionKey);
        if (version.ValueKind == JsonValueKind.Undefined || DocumentSchema.Reads(JsonText.Number(version)))
            return;
        throw text.PlaceOf(version)
            .Refuse(
                $"{JsonText.Describe(version)} is not a {VersionKey} that this GridPlan reads.",
                $"Write {DocumentSchema.FormatVersion}, or use the newer GridPlan that wrote the file."
            );
    }
}
