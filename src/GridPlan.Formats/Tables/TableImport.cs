using GridPlan.Formats.Reading;
using GridPlan.Formats.Schema;
using GridPlan.Model;
using GridPlan.Model.Networks;

namespace GridPlan.Formats.Tables;

/// <summary>Reads sheets as the kind of model that their names show.</summary>
internal static class TableImport
{
    public static object Read(IReadOnlyList<Sheet> sheets, ImportLog log)
    {
        bool Has(TableSchema table) => TableSet.Matches(sheets, table, loosely: true).Count > 0;
        var documents = DocumentSchema.All.Where(document => document.Required.All(Has)).ToList();
        if (documents.Count == 0)
            documents = [.. DocumentSchema.All.Where(document => Has(document.Required[0])).Take(1)];
        if (documents is [var only])
            return only.Read(new TableSet(sheets, only.Required, only.Optional, log), log);
        if (documents.Count > 1)
            throw new InvalidInputException(
                $"The tables mix {string.Join(" and ", documents.Select(d => d.Name))} data.",
                "Keep each apart."
            );

        var needs = DocumentSchema.All.Select(document =>
            $"{document.Name}: {string.Join(", ", document.Required.Select(table => table.Name))}"
        );
        throw new InvalidInputException(
            sheets.Count == 0
                ? "There are no tables."
                : $"The tables {Spelling.List([.. sheets.Select(sheet => sheet.File)])} are not a whole model.",
            $"Give a folder or workbook whose tables have these names ({string.Join("; ", needs)})."
        );
    }

    public static List<DamageCurve> ReadDamageCurves(Sheet sheet, ImportLog log)
    {
        var curves = DamageTable.Read(new TableSet([sheet], [DamageTable.Schema], [], log).Rows(DamageTable.Schema));
        return log.Build(() =>
        {
            var problems = new List<InputProblem>();
            DamageCurveValidation.Check(curves, problems);
            InvalidInputException.ThrowIfAny(problems);
            return curves;
        });
    }
}
