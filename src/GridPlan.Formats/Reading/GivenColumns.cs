namespace GridPlan.Formats.Reading;

/// <summary>
/// The tables and columns that an input had, by our own names, whether or not their cells were filled. In JSON a column is a key
/// that any object has, and in a table of settings it is a row.
/// </summary>
internal sealed class GivenColumns
{
    private readonly Dictionary<string, HashSet<string>> _byTable = [];

    public bool IsEmpty => _byTable.Count == 0;

    public bool HasTable(string table) => _byTable.ContainsKey(table);

    public bool Has(string table, string column) => _byTable.GetValueOrDefault(table)?.Contains(column) == true;

    public void Add(string table, IEnumerable<string> columns)
    {
        if (!_byTable.TryGetValue(table, out var given))
            _byTable[table] = given = [];
        given.UnionWith(columns);
    }
}
