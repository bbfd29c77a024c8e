using GridPlan.Formats.Gis.Layers;
using GridPlan.Formats.Gis.Mapping;
using GridPlan.Formats.Gis.Topology;
using GridPlan.Formats.Reading;
using GridPlan.Formats.Words;
using GridPlan.Model;
using static GridPlan.Formats.Gis.Mapping.LayerFields;

namespace GridPlan.Formats.Gis;

/// <summary>Reads transformers, and then the loads that lie on a line or name their transformer.</summary>
internal sealed class LoadLayers(Drawing drawing, PointLayers points, Place input, ImportLog log)
{
    private readonly List<Supplied> _transformers = [];
    private readonly Dictionary<string, Supplied> _byId = [];
    private readonly HashSet<string> _mayHoldLoads = [];
    private bool _assumesPowerFactor;
    private bool _hasLooseLoads;

    public void AddTransformer(MappedLayer layer, ILayerRow row)
    {
        var (site, powerFactor) = (LoadOf(layer, row), PowerFactorOf(layer, row));
        var kva = layer.Number(row, Rating);
        var use = layer.Number(row, Use);
        _transformers.Add(
            new(site, kva, kva * (use ?? TransformerLoad.DefaultUse) * powerFactor, powerFactor, IsUseGiven: use is not null)
        );
        _byId.TryAdd(site.Id, _transformers[^1]);
        if (_transformers.Count == 1 || row.Number == 1)
            _mayHoldLoads.UnionWith(
                layer.Layer.Columns.Where(title => Glossary.Words(title).Exists(word => word is "kw" or "kwh" or "mwh" or "load"))
            );
    }

    public void AddLoad(MappedLayer layer, ILayerRow row)
    {
        // Each point of a layer of customers is one.
        var site = LoadOf(layer, row);
        if (!layer.Has(Customers) && Glossary.Words(layer.Layer.Name).Contains("customer"))
            site = site with { Customers = 1 };
        if (layer.Text(row, Transformer) is { } id && _byId.TryGetValue(id, out var transformer))
        {
            transformer.Add(site);
            return;
        }

        ImportLimits.RequireRows(layer.Layer.File, drawing.Sites.Count + 1);
        drawing.Sites.Add(site);
        _hasLooseLoads |= site.PKw > 0;
    }

    public void Finish()
    {
        drawing.Sites.AddRange(_transformers.Select(transformer => transformer.Site));
        var rated = _transformers.FindAll(transformer => transformer is { HasLoad: false, IsUseGiven: false, Kva: > 0 });
        if (_transformers.Count > 0)
            log.Conversions.Add(
                $"{Counted.Of(_transformers.Count, "transformer")} of {_transformers.Sum(each => each.Kva):#,0.#} kVA became loads."
            );
        if (rated.Count > 0)
        {
            log.Warn(
                input,
                $"The load of {Counted.Of(rated.Count, "transformer")} is not given, "
                    + $"and is taken as {TransformerLoad.DefaultUse * 100}% of the rating."
                    + (
                        _mayHoldLoads.Count > 0
                            ? $" If {Spelling.List(_mayHoldLoads)} holds it, map that to p_kw with its unit."
                            : " A mapping can set use."
                    )
                    + (_hasLooseLoads ? " Loads that name no transformer come on top, and may count twice." : "")
            );
        }

        if (_transformers.FindAll(transformer => transformer is { HasLoad: false, Kva: null }) is [_, ..] blank)
            log.Warn(
                input,
                $"Transformers have neither load nor rating ({blank.Count:N0}): {Spelling.List(blank.ConvertAll(each => each.Site.Id))}."
            );
        if (_assumesPowerFactor)
            log.Assumptions.Add($"Loads without reactive power have a power factor of {TransformerLoad.DefaultPowerFactor}.");
    }

    private DrawnSite LoadOf(MappedLayer layer, ILayerRow row)
    {
        var kw = layer.Number(row, Load);
        return points.SiteOf(layer, row, SiteKind.Load) with
        {
            PKw = kw,
            QKvar = layer.Number(row, ReactiveLoad) ?? kw * TransformerLoad.ReactivePerActive(PowerFactorOf(layer, row)),
            Customers = layer.Number(row, Customers),
            CustomerClass = layer.Text(row, CustomerClass),
        };
    }

    private double PowerFactorOf(MappedLayer layer, ILayerRow row)
    {
        var given = layer.Number(row, PowerFactor);
        if (given is < 0 or > 1)
            layer.Refuse(row, PowerFactor, $"{given}", "is no power factor", "Give one up to 1, or the unit % in a mapping.");
        _assumesPowerFactor |= given is null or 0 && !layer.Has(ReactiveLoad);
        return given is > 0 and <= 1 ? given.Value : TransformerLoad.DefaultPowerFactor;
    }

    /// <summary>A transformer's own values stand. Where it has none, those of its loads do, and then its rating.</summary>
    private sealed record Supplied(DrawnSite Own, double? Kva, double? RatedKw, double PowerFactor, bool IsUseGiven)
    {
        private double? _kw;
        private double? _kvar;
        private double? _customers;
        private (double Kw, string? Class) _largest = (-1, null);

        public bool HasLoad => (Own.PKw ?? _kw) is not null;

        public DrawnSite Site =>
            Own with
            {
                PKw = Own.PKw ?? _kw ?? RatedKw,
                QKvar = Own.QKvar ?? _kvar ?? RatedKw * TransformerLoad.ReactivePerActive(PowerFactor),
                Customers = Own.Customers ?? _customers,
                CustomerClass = Own.CustomerClass ?? _largest.Class,
            };

        public void Add(DrawnSite load)
        {
            _kw = _kw + load.PKw ?? _kw ?? load.PKw;
            _kvar = _kvar + load.QKvar ?? _kvar ?? load.QKvar;
            _customers = _customers + load.Customers ?? _customers ?? load.Customers;
            if ((load.PKw ?? 0) > _largest.Kw)
                _largest = (load.PKw ?? 0, load.CustomerClass);
        }
    }
}
