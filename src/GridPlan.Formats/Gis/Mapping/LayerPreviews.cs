using GridPlan.Formats.Headers;
using GridPlan.Model;

namespace GridPlan.Formats.Gis.Mapping;

/// <summary>Shows what an import made of its layers, as far as it got.</summary>
internal static class LayerPreviews
{
    private const int MostLayers = 100;

    public static ImportPreview WithLayers(ImportPreview preview, List<MappedLayer> layers)
    {
        var shown = layers.OrderBy(layer => layer.Role is null).Take(MostLayers).Select(Show).ToList();
        return preview with
        {
            Kind = ImportKind.Network,
            Sheets = [.. shown.Select(layer => layer.Preview)],
            Mapping = new() { Tables = [.. shown.Select(layer => layer.Mapping)] },
            Tables = [.. LayerRole.All.Select(Choices)],
        };
    }

    private static TableChoice Choices(LayerRole role) =>
        new()
        {
            Kind = ImportKind.Network,
            Table = role.Table,
            Required = role == LayerRole.Lines,
            Fields =
            [
                .. role.Fields.Select(field => new FieldChoice
                {
                    Field = field.Name,
                    Description = field.Column.Note,
                    Units = UnitsOf(field),
                    Values = field.Choices,
                }),
            ],
        };

    private static string[] UnitsOf(LayerField field) =>
        field == LayerFields.Load ? ["kW", "MW", "kWh/month", "kWh/year", "MWh/year"]
        : field == LayerFields.ResistancePerKm || field == LayerFields.ReactancePerKm ? ["ohm/km", "ohm/mi", "ohm/kft"]
        : UnitChoices.Of(field.Column);

    private static (SheetPreview Preview, TableMapping Mapping) Show(MappedLayer layer)
    {
        var preview = new SheetPreview { Sheet = layer.Layer.Name, Table = layer.Role?.Table };
        var mapping = (layer.Mapping ?? new()) with { Sheet = layer.Layer.Name, Table = layer.Role?.Table };
        try
        {
            var columns = layer.Layer.Columns.Select((_, index) => ShowColumn(layer, index)).ToList();
            preview = preview with { Columns = [.. columns.Select(column => column.Preview)], Rows = layer.Sample.FirstRows };
            return (preview, layer.Role is null ? mapping : mapping with { Columns = [.. columns.Select(column => column.Mapping)] });
        }
        catch (InvalidInputException)
        {
            // The preview's problems say what is wrong with a layer that is read, and any other does not matter.
            return (preview, mapping);
        }
    }

    private static (ColumnPreview Preview, ColumnMapping Mapping) ShowColumn(MappedLayer layer, int index)
    {
        var (title, texts) = (layer.Layer.Columns[index], layer.Sample.Counts[index].Keys);
        var column = layer.Columns.FirstOrDefault(column => column.Index == index);
        var showsValues = column is null ? texts.Count <= LayerSample.MostTexts : column.Field.Choices.Length > 0;
        var preview = new ColumnPreview
        {
            Header = title,
            Field = column?.Field.Name,
            Unit = column?.Measure.Text is [_, ..] unit ? unit : null,
            Values = showsValues ? [.. texts.Select(text => new ValueMapping { Text = text, Means = column?.Meaning(text) })] : [],
            Problem = layer.Stops.GetValueOrDefault(index),
        };
        var given = layer.MappingOf(index) ?? new() { Header = title };
        return (
            preview,
            preview.Problem is null
                ? given with
                {
                    Field = preview.Field,
                    Values =
                        preview.Values is [_, ..] && column is not null
                            ? [.. given.Values.Where(value => value.Means is not null).UnionBy(preview.Values, value => value.Text)]
                            : given.Values,
                }
                : given
        );
    }
}
