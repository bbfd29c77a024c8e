using GridPlan.Formats.Files;
using GridPlan.Formats.Reading;

namespace GridPlan.Formats.Tables;

/// <summary>A workbook format, whose sheets may hold a table that is no model, such as an outage log.</summary>
internal interface ISheetFormat
{
    IReadOnlyList<Sheet> Sheets(FileSet files, ImportLog log);
}
