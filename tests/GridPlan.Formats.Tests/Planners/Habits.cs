using CsCheck;

namespace GridPlan.Formats.Tests.Planners;

/// <summary>A column of the clean model.</summary>
/// <param name="Names">In English, Portuguese and Spanish, parted by bars; each language's by commas.</param>
/// <param name="Units">Each with what multiplies the clean value of a row.</param>
internal sealed record CleanColumn(string Names, object[] Values, params (string Text, Func<int, double> Factor)[] Units)
{
    public bool AddsUp { get; init; }

    public bool MayMerge { get; init; }
}

/// <summary>Lays clean tables out as one planner might.</summary>
internal sealed class Habits(PCG random)
{
    private enum UnitPlace
    {
        InHeader,
        RowBelow,
        RowAbove,
        InFormat,
        InText,
    }

    public int Language { get; } = (int)random.Next(3);

    public bool IsCsv { get; } = random.Next(3) == 0;

    public bool Chance(int oneIn) => random.Next((uint)oneIn) == 0;

    public T Pick<T>(params T[] choices) => choices[random.Next((uint)choices.Length)];

    public string Say(string names) => Pick((names.Split('|') is { Length: 3 } each ? each[Language] : names).Split(',')).Trim();

    public List<InputFile> Save(SheetDraft[] sheets) =>
        IsCsv ? [.. sheets.Select(sheet => sheet.Csv(decimalComma: Language > 0))] : [SheetDraft.Workbook(sheets)];

    public SheetDraft Sheet(string names, params CleanColumn[] columns)
    {
        columns = Chance(3) ? [columns[0], .. columns.Skip(1).OrderBy(_ => random.Next())] : columns;
        var place = Pick(UnitPlace.InHeader, Pick(Enum.GetValues<UnitPlace>()));
        var written = Array.ConvertAll(columns, column => Write(column, place));
        var sheet = new SheetDraft(Say(names), []);
        AddTitle(sheet);
        object[] units = [.. written.Select(column => column.Unit)];
        if (place == UnitPlace.RowAbove)
            sheet.Rows.Add(units);
        var upper = Chance(5);
        object[] extra = Chance(3) ? [Say("Remarks,Year built,Owner|Observações,Ano de instalação|Comentarios,Propietario")] : [];
        sheet.Rows.Add([.. written.Select(column => upper ? column.Title.ToUpperInvariant() : column.Title), .. extra]);
        if (place == UnitPlace.RowBelow)
            sheet.Rows.Add(units);

        var count = columns[0].Values.Length;
        var hasSums = columns.Any(column => column.AddsUp) && Chance(2);
        var breakAt = count > 3 && Chance(2) ? 3 : 0;
        for (var row = 0; row < count; row++)
        {
            if (row == breakAt && row > 0)
                sheet.Rows.Add(
                    hasSums
                        ? Sum("Subtotal,Feeder 1 total|Subtotal,Total alimentador 1|Subtotal,Total circuito 1", 0, row)
                        : [Say("Feeder 2|Alimentador 2|Circuito 2")]
                );
            sheet.Rows.Add([.. written.Select(column => column.Cells[row]), .. extra.Select(_ => row % 2 == 0 ? 1998.0 : (object)null)]);
            if (row == 1 && !IsCsv && Array.FindIndex(columns, column => column.MayMerge) is >= 0 and var merged && Chance(2))
            {
                sheet.Rows[^1][merged] = null;
                sheet.Merges.Add($"{(char)('A' + merged)}{sheet.Rows.Count - 1}:{(char)('A' + merged)}{sheet.Rows.Count}");
            }
        }

        if (hasSums)
            sheet.Rows.Add(Sum("Total,Grand total,Sum,TOTALS:|Total geral,Soma,Totais|Total general,Suma,Totales", 0, count));
        if (Chance(3))
            sheet.Rows.AddRange([
                [],
                [
                    Say(
                        "Source: GIS export,* estimated values,Checked by the planning office"
                            + "|Fonte: cadastro,Valores de março|Nota: datos de 2030,Elaborado por planificación"
                    ),
                ],
            ]);
        return sheet;

        object[] Sum(string labels, int from, int to) =>
            [
                Say(labels),
                .. written
                    .Zip(columns)
                    .Skip(1)
                    .Select(column => column.Second.AddsUp ? column.First.Dress(column.First.Numbers[from..to].Sum() ?? 0) : null),
            ];
    }

    private void AddTitle(SheetDraft sheet)
    {
        if (Chance(3))
            sheet.Rows.Add([
                Say("Planning data 2031,Source and load data,Line list|Dados do alimentador,Plano de 2031|Datos del circuito,Plan anual"),
            ]);
        if (Chance(5))
            sheet.Rows.AddRange([
                ["ID", "FDR-12"],
                [Say("Name|Nome|Nombre"), "North"],
            ]);
        if (sheet.Rows.Count > 0 && Chance(2))
            sheet.Rows.Add([]);
    }

    private (string Title, string Unit, object[] Cells, double?[] Numbers, Func<double, object> Dress) Write(
        CleanColumn column,
        UnitPlace place
    )
    {
        var name = Say(column.Names);
        var (unit, factor) = column.Units.Length > 0 ? Pick(column.Units) : (null, _ => 1);
        unit = unit is null ? null : Say(unit);
        double?[] numbers = [.. column.Values.Select((value, row) => (value as double?) * factor(row))];
        var isInCell = unit is not null && place >= UnitPlace.InFormat && !unit.StartsWith('1');
        Func<double, object> dress = (isInCell, place, unit) switch
        {
            (false, _, _) => number => number,
            (_, _, "%") => number => new Formatted(number / 100, "0.0%", text => text + "%", 100),
            (_, UnitPlace.InFormat, "h") when !IsCsv => number => new Formatted(number / 24, "[h]:mm", null),
            (_, UnitPlace.InFormat, _) => number => new Formatted(number, $"0.00 \"{unit}\"", text => $"{text} {unit}"),
            _ => number => $"{$"{number:G12}".Replace('.', Language > 0 && IsCsv ? ',' : '.')} {unit}",
        };
        object[] cells = [.. column.Values.Select((value, row) => numbers[row] is { } number ? dress(number) : value)];
        if (unit is null || isInCell)
            return (name, null, cells, numbers, dress);
        return place is UnitPlace.RowAbove or UnitPlace.RowBelow
            ? (name, Pick(unit, $"({unit})", $"[{unit}]"), cells, numbers, dress)
            : (
                Pick($"{name} ({unit})", $"{name} [{unit}]", $"{name}, {unit}", $"{name}\n({unit})", $"{name} {Say("in|em|en")} {unit}"),
                null,
                cells,
                numbers,
                dress
            );
    }
}
