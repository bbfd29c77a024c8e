using GridPlan.Formats.Gis.Layers;
using GridPlan.Formats.Mapping;
using GridPlan.Formats.Reading;

namespace GridPlan.Formats.Gis.Mapping;

/// <summary>Gives each layer its role, and says in the log what was made of it.</summary>
internal static class LayerChoice
{
    public static List<MappedLayer> Of(IReadOnlyList<ILayer> layers, Place input, ImportLog log)
    {
        MappingCheck.RequireSound(log, [.. LayerRole.All.Select(role => role.Table)]);
        var entries = log.Options.Mapping?.Tables ?? [];
        var hasOneLineLayer = layers.Count(layer => layer.Kind == ShapeKind.Line) == 1;
        var chosen = new List<MappedLayer>();
        foreach (var layer in layers)
        {
            var entry = entries.FirstOrDefault(entry => Names(entry, layer));
            var role =
                entry is { Ignore: true } ? null
                : entry?.Table is { } table ? LayerRole.All.Single(known => known.Table == table)
                : LayerRole.Guess(layer, hasOneLineLayer && layer.Kind == ShapeKind.Line);
            entry ??= entries.FirstOrDefault(general => general.Sheet is null && general.Table == role?.Table);
            chosen.Add(new(layer, role, entry, log));
        }

        log.Layers = chosen;
        foreach (var layer in chosen.Where(layer => layer.Role is not null))
            layer.Bind();
        if (
            entries.Where(entry => entry is { Sheet: not null, Ignore: false } && !layers.Any(layer => Names(entry, layer))).ToList()
            is [_, ..] absent
        )
            log.Warn(input, $"The mapping names layers that are not here: {Spelling.List(absent.ConvertAll(entry => entry.Sheet!))}.");
        if (chosen.FindAll(layer => layer is { Role: null, Mapping: null or { Ignore: false } }) is [_, ..] unread)
            log.Warn(
                input,
                $"Layers were not read: {Spelling.List(unread.ConvertAll(layer => layer.Layer.Name))}. A mapping can give them a table."
            );
        if (!chosen.Exists(layer => layer.Role == LayerRole.Lines))
            log.Fail(input, null, "No layer holds the lines.", "Give all layers together, or name the one with the lines in a mapping.");
        log.ThrowIfFailed();
        return chosen;
    }

    public static void Describe(MappedLayer layer, int features, ImportLog log)
    {
        var columns = layer.Columns.OrderBy(column => Array.IndexOf(layer.Role!.Fields, column.Field)).ToList();
        var read = columns.Select(column =>
            $"{column.Field.Name} from {Spelling.Quote(column.Title)}{(column.Measure.Text is [_, ..] unit ? $" in {unit}" : "")}"
        );
        var unread = layer.Layer.Columns.Where((_, index) => !columns.Exists(column => column.Index == index)).ToList();
        log.Conversions.Add(
            $"The layer {Spelling.Quote(layer.Layer.Name)} was read as {layer.Role!.Table} ({features:N0})"
                + (columns.Count > 0 ? $", with {string.Join(", ", read)}." : ".")
                + (unread.Count > 0 ? $" Not read: {Spelling.List(unread)}." : "")
        );
    }

    private static bool Names(TableMapping entry, ILayer layer) =>
        entry.Sheet is { } name && Spelling.Fold(name) == Spelling.Fold(layer.Name);
}
