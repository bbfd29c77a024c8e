using System.Text.Json;
using GridPlan.Model;
using Cells = System.Collections.Generic.OrderedDictionary<string, object?>;

namespace GridPlan.Formats.Writing;

/// <summary>
/// Lays any result out as tables: its single values in a summary, and each list in a table of its own.
/// A list inside a list repeats the row number and the id of the row that it belongs to.
/// </summary>
internal sealed class ResultTables
{
    public const string ValueColumn = "value";

    private const string RowColumn = "row";
    private const int MaxTables = 200;
    private const int MaxRows = 3_000_000;

    private readonly OrderedDictionary<string, (string ListName, List<Cells> Rows)> _lists = [];
    private int _rowCount;

    /// <summary>The summary comes first, and any warnings next, where they are seen.</summary>
    public static List<OutputTable> Of(JsonElement result)
    {
        var (layout, summary) = (new ResultTables(), new Cells());
        if (result.ValueKind == JsonValueKind.Array)
            layout.AddList(result, "rows", "rows", []);
        else
            layout.AddValue(result, "", summary, "", []);

        return
        [
            new("summary", [new("name"), new(ValueColumn)], summary.Select(entry => new[] { entry.Key, entry.Value })),
            .. layout
                ._lists.OrderByDescending(list => list is { Key: NotedJson.WarningsKey, Value.Rows.Count: > 0 })
                .Select(list => Table(list.Key, list.Value.ListName, list.Value.Rows)),
        ];
    }

    private static OutputTable Table(string name, string listName, List<Cells> rows)
    {
        string[] titles = [.. rows.SelectMany(row => row.Keys).Prepend(rows.Count == 0 ? RowColumn : rows[0].Keys.First()).Distinct()];
        var values = rows.Select(row => Array.ConvertAll(titles, title => row.GetValueOrDefault(title)));
        return new(name, [.. titles.Select(title => new OutputColumn(title))], values) { ListName = listName };
    }

    private static string Join(string left, char mark, string right) => left == "" || right == "" ? left + right : $"{left}{mark}{right}";

    /// <summary>An object of nothing but lists, such as a plan's counts by action, is one table and not one for each key.</summary>
    private static bool IsMapOfLists(JsonElement value) =>
        value.GetPropertyCount() > 0 && value.EnumerateObject().All(member => member.Value.ValueKind == JsonValueKind.Array);

    private void AddValue(JsonElement value, string path, Cells row, string table, Cells owners)
    {
        switch (value.ValueKind)
        {
            case JsonValueKind.Array:
                // A list directly inside a list has no name of its own.
                var (name, listName) = path == "" ? ("items", _lists[table].ListName) : (path.Replace('.', '_'), path.Split('.')[^1]);
                AddList(value, Join(table, '_', name), listName, owners);
                break;
            case JsonValueKind.Object when path != "" && IsMapOfLists(value):
                foreach (var member in value.EnumerateObject())
                    AddValue(member.Value, path, row, table, new Cells(owners) { ["id"] = member.Name });
                break;
            case JsonValueKind.Object:
                foreach (var member in value.EnumerateObject())
                    AddValue(member.Value, Join(path, '.', member.Name), row, table, owners);
                break;
            default:
                row[path == "" ? ValueColumn : path] = Scalar(value);
                break;
        }
    }

    private void AddList(JsonElement list, string table, string listName, Cells owners)
    {
        _lists.TryAdd(table, (listName, []));
        _rowCount += list.GetArrayLength();
        if (_lists.Count > MaxTables || _rowCount > MaxRows)
            throw new InvalidInputException($"The result has more than {MaxTables} lists or {MaxRows:N0} rows.", "Export it as JSON.");

        foreach (var (index, item) in list.EnumerateArray().Index())
        {
            var row = new Cells(owners) { [RowColumn] = index + 1 };
            _lists[table].Rows.Add(row);
            var ownersBelow = new Cells(owners) { [$"{table}.{RowColumn}"] = index + 1 };
            var first = item.ValueKind == JsonValueKind.Object ? item.EnumerateObject().FirstOrDefault() : default;
            if (first.Value.ValueKind == JsonValueKind.String)
                ownersBelow[$"{table}.{first.Name}"] = first.Value.GetString();
            AddValue(item, "", row, table, ownersBelow);
        }
    }

    private static object? Scalar(JsonElement value) =>
        value.ValueKind switch
        {
            JsonValueKind.String => value.GetString(),
            JsonValueKind.Number => value.GetDouble(),
            JsonValueKind.True or JsonValueKind.False => value.GetBoolean(),
            _ => null,
        };
}
