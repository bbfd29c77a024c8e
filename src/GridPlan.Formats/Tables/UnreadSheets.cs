using GridPlan.Formats.Headers;
using GridPlan.Formats.Reading;
using GridPlan.Formats.Schema;
using GridPlan.Formats.Words;

namespace GridPlan.Formats.Tables;

/// <summary>A sheet that is not read gets a warning, unless it seems to hold what the tables lack, such as the loads or the ties.</summary>
internal static class UnreadSheets
{
    private const int MostLookedAt = 30;
    private const string Remedy = "Move its data into that table, or ignore the sheet in a mapping (--map).";

    private static readonly string[] AtStake =
    [
        "p_kw",
        "customers",
        "failure_rate",
        "repair_hours",
        "from_device",
        "base_failure_rate",
        "corrective_cost",
    ];
    private static readonly string[] Outdated =
    [
        "old",
        "antigo",
        "antiga",
        "anterior",
        "backup",
        "copy",
        "copia",
        "result",
        "results",
        "resultados",
    ];

    public static void Check(TableSet set, TableSchema[] absent)
    {
        var unread = set.Sheets.All.Where(sheet =>
            !set.Assigned.ContainsKey(sheet) && Spelling.Fold(sheet.Name) is not (TableSet.GuideSheet or "readme")
        );
        foreach (var (index, sheet) in unread.Index())
        {
            var place = new Place(sheet.File);
            if (set.Sheets.IsIgnored(sheet))
            {
                set.Log.Warn(place, "It was left out, as the mapping says.");
                continue;
            }

            if (index < MostLookedAt && WhatItMayHold(sheet, set, absent) is { } what)
                set.Log.Fail(place, null, $"The sheet was not read, and may hold {what}.", Remedy);
            var near = Spelling.Nearest(sheet.Name, absent.Select(table => table.Name));
            set.Log.Warn(place, "The name is not that of a table, so it was not read." + (near is null ? "" : $" Did you mean '{near}'?"));
        }
    }

    private static string? WhatItMayHold(Sheet sheet, TableSet set, TableSchema[] absent)
    {
        var name = Glossary.Words(sheet.Name);
        if (name.Exists(Outdated.Contains))
            return null;
        foreach (var table in set.Tables.Where(table => !table.Schema.IsSettings))
        {
            if (set.Sheets.TryHeader(sheet, table.Schema) is not { } layout)
                continue;
            var holdsLines = layout.Named.Count(column => column.Name is "from" or "to") == 2;
            if (holdsLines && name.Exists(word => word is "tie" or "switch" or "chave" or "transformer" or "cable" or "breaker" or "fuse"))
                return $"more of the {table.Schema.Name}";

            var named = layout
                .Titles.SelectMany(title => title.Candidates.Take(1))
                .Where(binding => (binding.Certainty != Certainty.Loose || binding.Column.IsNumeric) && HasValues(sheet, layout, binding));
            var lacking = named
                .Select(binding => HelperColumns.Targets(binding.Column)[0])
                .Intersect(AtStake)
                .FirstOrDefault(column => !set.Log.Given.Has(table.Schema.Name, column));

            // Rates may go by type of line, but a load or a device needs its place: a summary also has "Customers".
            if (
                lacking is "failure_rate" or "repair_hours"
                || (lacking is not null && layout.Named.Any(column => column.Name is "id" or "from"))
            )
                return $"the {lacking} that the {table.Schema.Name} table lacks";
        }

        var limits = absent.FirstOrDefault(table =>
            table.Name is "years" or "requires"
            && set.Sheets.TryHeader(sheet, table) is { Known: > 1 } layout
            && SheetChoice.Fits(layout, table)
        );
        return limits is null ? null : $"the {limits.Name} table";
    }

    /// <summary>Below its title, or beside it in a list of settings. A sheet that only explains the columns has none.</summary>
    private static bool HasValues(Sheet sheet, HeaderLayout layout, Binding binding) =>
        !binding.Column.IsNumeric
        || layout.First[binding.Position + 1].IsNumber
        || sheet.ReadTop().Any(row => row.Number > layout.Last.Number && row[binding.Position].IsNumber);
}
