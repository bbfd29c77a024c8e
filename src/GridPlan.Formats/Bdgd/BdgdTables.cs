using System.Globalization;
using GridPlan.Formats.Gis.Layers;
using GridPlan.Formats.Reading;

namespace GridPlan.Formats.Bdgd;

/// <summary>Finds a BDGD's tables, and knows which feeders are to be read.</summary>
internal sealed class BdgdTables(LayerSet layers, Place input, ImportLog log)
{
    public const string Segments = "SSDMT";
    public const string Feeders = "CTMT";

    private const int HoursOfCommonYear = 8760;

    public Place Input => input;

    public ImportLog Log => log;

    /// <summary>Null for all.</summary>
    public HashSet<string>? ChosenFeeders { get; set; }

    /// <summary>Tables without geometry end in <c>_tab</c> in some editions, and a GIS may put the distributor's name in front.</summary>
    public static ILayer? Find(LayerSet layers, string name) =>
        layers.Named($"{name}_tab")
        ?? layers.Named(name)
        ?? layers.All.FirstOrDefault(layer => layer.Name.Split('_', ' ', '-') is [_, .., var last] && last == name);

    /// <param name="consequence">What is assumed without it, for the warning.</param>
    public BdgdTable? Open(string name, string? consequence, string? earlierName = null)
    {
        if ((Find(layers, name) ?? (earlierName is null ? null : Find(layers, earlierName))) is { } layer)
            return new(layer, log);
        if (consequence is not null)
            log.Warn(input, $"The table {name} is missing, so {consequence}.");
        return null;
    }

    public IEnumerable<ILayerRow> ChosenRows(BdgdTable table)
    {
        if (ChosenFeeders is not { } chosen)
            return table.Layer.Rows();
        var feeder = table.Require(Feeders);
        return table.Layer.Rows().Where(row => chosen.Contains(feeder.Text(row) ?? ""));
    }

    /// <summary>The hours over which the monthly energies were metered: those of the base year.</summary>
    public double Hours()
    {
        if (Open("BASE", $"its year is taken to have {HoursOfCommonYear:N0} hours") is not { } table)
            return HoursOfCommonYear;
        var end = table.Optional("DAT_FNL", null);
        var text = table.Layer.Rows().Select(end.Text).FirstOrDefault();
        return DateTime.TryParseExact(text, ["dd/MM/yyyy", "s"], CultureInfo.InvariantCulture, default, out var last) && last.Year > 1
            ? (last - last.AddYears(-1)).TotalHours
            : HoursOfCommonYear;
    }
}
