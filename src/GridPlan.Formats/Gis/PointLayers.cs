using GridPlan.Formats.Gis.Coordinates;
using GridPlan.Formats.Gis.Layers;
using GridPlan.Formats.Gis.Mapping;
using GridPlan.Formats.Gis.Topology;
using GridPlan.Formats.Reading;
using GridPlan.Model.Networks;
using static GridPlan.Formats.Gis.Mapping.LayerFields;
using Device = GridPlan.Model.Networks.Device;

namespace GridPlan.Formats.Gis;

/// <summary>Reads the layers of substations, switches and plant.</summary>
internal sealed class PointLayers(Drawing drawing, LayerSystems systems, Omissions omissions)
{
    public void AddSource(MappedLayer layer, ILayerRow row)
    {
        var kv = layer.Number(row, Voltage);
        if (kv > 1000 && layer[Voltage] is { Measure.Text: "" })
        {
            omissions.Add("Sources have a voltage above 1,000 without a unit, which is taken as volts", layer.IdOf(row));
            kv /= 1000;
        }

        var bus = new Bus
        {
            Id = layer.IdOf(row),
            Name = layer.Text(row, Name),
            Source = true,
            Kv = kv > 0 ? kv : null,
            CapacityKva = layer.Number(row, Capacity) is > 0 and var kva ? kva : null,
            SetPu = layer.Number(row, SetVoltage),
        };
        drawing.Sources.Add(new(layer.Layer.PlaceOf(row), bus, layer.Text(row, LayerFields.Node), systems.ShapeOf(layer.Layer, row)));
    }

    public void AddSwitch(MappedLayer layer, ILayerRow row)
    {
        var link = LinkOf(layer, row);
        var type = layer[LayerFields.Device] is { } column ? row[column.Index].Text : null;
        var named = layer.Text(row, LayerFields.Device);
        if (named is not null && !LayerFields.Device.Choices.Contains(named))
            layer.Refuse(row, LayerFields.Device, named, "is no device", Spelling.Suggest(named, LayerFields.Device.Choices));
        var device = Enum.TryParse<Device>(named, ignoreCase: true, out var known) ? known : DeviceOfLayer(layer);
        if (device is null)
            omissions.Add(
                $"Switches of {(type is null ? "no stated type" : $"the unknown type {Spelling.Quote(type)}")} are taken as disconnects",
                link.Values.Id
            );
        var isOpen = layer.Flag(row, NormallyOpen);
        if (isOpen is null)
            omissions.Add("Switches without a normal state are taken as closed", link.Values.Id);

        var values = link.Values with
        {
            NormallyOpen = isOpen ?? false,
            FromDevice = GisWords.Operated(device ?? Device.Disconnect, isOpen ?? false, layer.Flag(row, Remote)),
            SwitchingHours = layer.Number(row, SwitchingHours),
        };
        drawing.Links.Add(link with { Values = values, UnknownType = device is null ? type : null });
    }

    public void AddRegulator(MappedLayer layer, ILayerRow row)
    {
        var setPu = layer.Number(row, SetVoltage);
        if (setPu is null)
            omissions.Add("Regulators without a set voltage hold 1 pu", layer.IdOf(row));
        drawing.Links.Add(LinkOf(layer, row) with { SetPu = setPu ?? 1 });
    }

    public void AddCapacitor(MappedLayer layer, ILayerRow row)
    {
        if (layer.Number(row, CapacitorRating) is { } kvar)
            drawing.Sites.Add(SiteOf(layer, row, SiteKind.Capacitor) with { QKvar = kvar });
        else
            omissions.Add("Capacitors without a rating were left out", layer.IdOf(row));
    }

    public void AddGenerator(MappedLayer layer, ILayerRow row)
    {
        if (layer.Number(row, Load) is { } kw)
            drawing.Sites.Add(SiteOf(layer, row, SiteKind.Generator) with { PKw = kw, QKvar = layer.Number(row, ReactiveLoad) });
        else
            omissions.Add("Generators without a power were left out", layer.IdOf(row));
    }

    public DrawnSite SiteOf(MappedLayer layer, ILayerRow row, SiteKind kind) =>
        new(
            layer.Layer.PlaceOf(row),
            kind,
            layer.IdOf(row),
            layer.Text(row, LayerFields.Node),
            systems.ShapeOf(layer.Layer, row)?.Centre()
        );

    /// <summary>A layer of fuses alone needs no column that says so.</summary>
    private static Device? DeviceOfLayer(MappedLayer layer) =>
        Words
            .Glossary.Words(layer.Layer.Name)
            .Select(GisWords.DeviceOf)
            .Where(device => device is Device.Breaker or Device.Recloser or Device.Fuse)
            .Distinct()
            .ToList()
            is [var only]
            ? only
            : null;

    private DrawnLink LinkOf(MappedLayer layer, ILayerRow row) =>
        new(
            layer.Layer.PlaceOf(row),
            DrawnLink.WithoutLength(layer.IdOf(row), layer.Text(row, From), layer.Text(row, To)),
            systems.ShapeOf(layer.Layer, row)?.Centre()
        );
}
