using System.Globalization;
using GridPlan.Formats.Catalogue;
using GridPlan.Formats.Gis.Layers;
using GridPlan.Formats.Gis.Topology;
using GridPlan.Formats.Reading;
using GridPlan.Model;

namespace GridPlan.Formats.Gis;

internal static class GisOptions
{
    public static FormatOption Crs { get; } =
        new("crs", "EPSG:N", "Coordinate system of x and y, or of GIS layers, in place of the file's.", (options, value) =>
            options with
            {
                Crs = value,
            }
        );

    public static FormatOption SnapMetres { get; } =
        new(
            "snap-metres",
            "M",
            $"Line ends of GIS layers this close are joined. By default {DrawnNetwork.DefaultToleranceMetres}.",
            (options, value) => options with { SnapMetres = Number(value) ?? double.NaN }
        );

    public static FormatOption Source { get; } =
        new("source", "X,Y", "Where GIS layers are supplied, in their coordinates. Part several with ';'.", (options, value) =>
            options with
            {
                Source = value,
            }
        );

    public static FormatOption Feeders { get; } =
        new("feeders", "ID,ID", "Read only these feeders of a GIS, or those of these substations of a BDGD.", (options, value) =>
            options with
            {
                Feeders = value.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries),
            }
        );

    public static IReadOnlyList<FormatOption> OfLayers { get; } = [Crs, SnapMetres, Source, Feeders];

    /// <summary>The whole network's figures must not pass for those of the feeders that were asked for.</summary>
    public static void RefuseThoseUnused(IFormatReader reader, ImportLog log)
    {
        var isBdgd = reader.Format == ImportFormat.Bdgd;
        var unused =
            log.Layers is not null ? null
            : log.Options.Feeders is [_, ..] && !isBdgd ? Feeders
            : log.Options.Source is not null ? Source
            : null;
        if (unused is not null)
            throw new InvalidInputException($"--{unused.Name} applies to GIS layers, and this input holds none.", "Leave it out.");
    }

    /// <summary>The ids of the feeders that were asked for; null for all.</summary>
    /// <param name="feeders">Each feeder's id, with all names by which it may be asked for.</param>
    public static HashSet<string>? Choose(ImportLog log, Func<IEnumerable<(string? Id, string?[] Names)>> feeders)
    {
        if (log.Options.Feeders is not [_, ..] wanted)
            return null;
        var byName = feeders()
            .Where(feeder => feeder.Id is not null)
            .DistinctBy(feeder => feeder.Id)
            .SelectMany(feeder => feeder.Names.OfType<string>(), (feeder, name) => (Name: name, Id: feeder.Id!))
            .ToLookup(pair => pair.Name, pair => pair.Id, StringComparer.OrdinalIgnoreCase);
        if (wanted.FirstOrDefault(name => !byName.Contains(name)) is { } unknown)
        {
            var known = byName.Select(name => name.Key).ToList();
            throw new InvalidInputException(
                $"No feeder or substation is called {Spelling.Quote(unknown)}.",
                known.Count == 0 ? "Map a column of the lines to feeder." : $"The file has {Spelling.List(known)}."
            );
        }

        var chosen = wanted.SelectMany(name => byName[name]).ToHashSet();
        log.Warnings.Add($"Only these feeders were read, so ties to others restore nothing: {Spelling.List(chosen)}.");
        return chosen;
    }

    public static IEnumerable<Vertex> Sources(ImportLog log) =>
        (log.Options.Source ?? "")
            .Split(';', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
            .Select(text =>
                Array.ConvertAll(text.Split(','), Number) is [{ } x, { } y]
                    ? new Vertex(x, y)
                    : throw new InvalidInputException(
                        $"The source {Spelling.Quote(text)} is no position.",
                        "Write x,y with decimal points."
                    )
            );

    private static double? Number(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number) ? number : null;
}
