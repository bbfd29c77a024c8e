using GridPlan.Formats.Gis.Coordinates;
using GridPlan.Formats.Gis.Layers;
using GridPlan.Formats.Gis.Mapping;
using GridPlan.Formats.Gis.Topology;
using GridPlan.Formats.Reading;
using GridPlan.Formats.Words;
using GridPlan.Model.Networks;
using static GridPlan.Formats.Gis.Mapping.LayerFields;
using Device = GridPlan.Model.Networks.Device;

namespace GridPlan.Formats.Gis;

/// <summary>Reads the layers of lines, and the table of their conductors.</summary>
internal sealed class LineLayers(Drawing drawing, LayerSystems systems, ImportLog log)
{
    private const int LinesCompared = 2000;

    private static readonly string[] LengthUnits = ["m", "km", "ft", "mi"];

    private readonly Dictionary<string, ConductorType> _conductors = new(StringComparer.OrdinalIgnoreCase);

    public Omissions Omissions { get; } = new();

    public void AddConductor(MappedLayer layer, ILayerRow row) =>
        _conductors[layer.IdOf(row)] = new(
            layer.Number(row, ResistancePerKm),
            layer.Number(row, ReactancePerKm),
            Positive(layer.Number(row, Ampacity))
        );

    /// <summary>A length column seldom states its unit. The geometry tells it, and also shows a stated one to be wrong.</summary>
    public void SettleLengthUnit(MappedLayer layer)
    {
        if (layer[Length] is not { } column)
            return;
        var ratios = layer
            .Layer.Rows()
            .Take(LinesCompared)
            .Select(row => DrawnKm(PartsOf(layer, row)) / layer.Number(row, Length))
            .OfType<double>()
            .Where(ratio => ratio > 0 && double.IsFinite(ratio))
            .Order()
            .ToList();
        var isStated =
            column.Measure.Text != "" || column.Mapped?.Factor is not null || Spelling.Fold(column.Title) == Length.Column.Folded;
        var drawnKmPerUnit = ratios.Count > 0 ? ratios[ratios.Count / 2] : double.NaN;
        if (isStated && drawnKmPerUnit is < 0.6 or > 1.25)
            log.Warn(
                new Place(layer.Layer.File),
                $"The lines are drawn {drawnKmPerUnit:G3} times as long as {Spelling.Quote(column.Title)} says. Check its unit."
            );
        if (isStated)
            return;

        // Slack and sag make a line longer than it is drawn, and never much shorter.
        if (
            LengthUnits.Select(unit => Measure.Parse(unit)!).FirstOrDefault(unit => drawnKmPerUnit / unit.Size is > 0.8 and < 1.1) is
            { } found
        )
            column.Measure = found;
        else
            layer.Stop(
                column.Index,
                "It may hold length_km, but states no unit, and the geometry suggests none.",
                "Give its unit in a mapping, or ignore it there."
            );
    }

    public void AddLine(MappedLayer layer, ILayerRow row)
    {
        var parts = PartsOf(layer, row);
        var km = Positive(layer.Number(row, Length)) ?? (parts.Length > 0 ? DrawnKm(parts) : null);
        var (id, type, phases) = (layer.IdOf(row), layer.Text(row, Conductor), layer.Text(row, Phases));
        var conductor = _conductors.GetValueOrDefault(type ?? "");
        if (conductor is null && type is not null && _conductors.Count > 0)
            Omissions.Add("Lines have a conductor that its table lacks", id);
        if (phases is not null && GisWords.Phases(phases) is null)
            Omissions.Add("Lines whose phases are not understood have three", id);
        var isOpen = layer.Flag(row, NormallyOpen) ?? false;
        var line = new Line
        {
            Id = id,
            From = layer.Text(row, From) ?? "",
            To = layer.Text(row, To) ?? "",
            Feeder = layer.Text(row, Feeder),
            NormallyOpen = isOpen,
            FromDevice = isOpen ? Device.Disconnect : Device.None,
            LengthKm = km,
            Phases = GisWords.Phases(phases) is < 3 and var count ? count : null,
            ROhm = layer.Number(row, Resistance, km ?? double.NaN) ?? conductor?.ROhmPerKm * km,
            XOhm = layer.Number(row, Reactance, km ?? double.NaN) ?? conductor?.XOhmPerKm * km,
            AmpacityA = Positive(layer.Number(row, Ampacity)) ?? conductor?.AmpacityA,
            FailureRate = layer.Number(row, FailureRate, km ?? double.NaN),
            RepairHours = layer.Number(row, RepairHours),
        };
        drawing.Lines.Add(new(layer.Layer.PlaceOf(row), line, parts));
    }

    // A GIS writes zero where it has no value.
    private static double? Positive(double? value) => value > 0 ? value : null;

    private Vertex[][] PartsOf(MappedLayer layer, ILayerRow row) =>
        systems.ShapeOf(layer.Layer, row) is { Kind: ShapeKind.Line } shape ? shape.Parts : [];

    private double DrawnKm(Vertex[][] parts) => parts.Sum(drawing.Ground.LengthMetres) / 1000;
}
