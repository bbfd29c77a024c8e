using GridPlan.Formats.Gis.Layers;
using GridPlan.Formats.Gis.Topology;
using GridPlan.Formats.Reading;
using GridPlan.Model;

namespace GridPlan.Formats.Gis.Coordinates;

/// <summary>Brings the shapes of all layers into one system, each from its own.</summary>
internal sealed class LayerSystems
{
    private const int ShapesSampled = 1000;
    private const int MostHalvings = 6;
    private const double StraightMetres = 100;

    private readonly ImportLog _log;
    private readonly ILayer _reference;
    private readonly Dictionary<ILayer, CoordinateSystem> _ofLayer = [];
    private readonly Dictionary<string, CoordinateSystem> _ofText = [];

    /// <param name="layers">The first that states its system, or else the first, speaks for those that state none.</param>
    public LayerSystems(IReadOnlyList<ILayer> layers, ImportLog log)
    {
        _log = log;
        log.HasUsedCrs = true;
        _reference = layers.FirstOrDefault(layer => layer.Crs is not null) ?? layers[0];
        Ground = new(Of(_reference).IsOnEarth);
    }

    public Ground Ground { get; }

    /// <summary>Reads a system that a file or an option states, and logs what it does to the coordinates.</summary>
    public static CoordinateSystem Require(string text, Place place, ImportLog log)
    {
        var system = CoordinateSystem.Parse(text)
            ?? throw place.Refuse(
                $"The coordinate system {Spelling.Quote(text)} is unknown.",
                "Export the layers in WGS 84 or a UTM zone, or give the text of a .prj file with --crs."
            );
        if (system.Doubt is { } doubt)
            log.Warn(place, doubt);
        if (system is { IsOnEarth: true, IsUnchanged: false })
            log.Conversions.Add($"Coordinates were converted from {system.Name} to WGS 84 longitude and latitude.");
        return system;
    }

    public static InvalidInputException Outside(Place place, Vertex vertex, CoordinateSystem system) =>
        place.Refuse($"The point {vertex.X} {vertex.Y} does not lie in {system.Name}.", "Name the right coordinate system with --crs.");

    public Shape? ShapeOf(ILayer layer, ILayerRow row) => row.ReadShape() is { } shape ? Convert(shape, layer, layer.PlaceOf(row)) : null;

    public Shape Convert(Shape shape, ILayer layer, Place place)
    {
        var system = Of(layer);
        return shape with { Parts = Array.ConvertAll(shape.Parts, ConvertPart) };

        Vertex Convert(Vertex vertex) => system.Convert(vertex) ?? throw Outside(place, vertex, system);

        Vertex[] ConvertPart(Vertex[] part)
        {
            var converted = new List<Vertex>(part.Length) { Convert(part[0]) };
            for (var leg = 1; leg < part.Length; leg++)
                AddLeg(converted, part[leg - 1], part[leg], system.IsUnchanged ? 0 : MostHalvings);
            return [.. converted];
        }

        // A straight leg bends in longitude and latitude, by metres over 10 km, and would then miss the taps that end on it.
        void AddLeg(List<Vertex> converted, Vertex from, Vertex to, int halvings)
        {
            var (start, end, middle) = (converted[^1], Convert(to), Between(from, to));
            if (
                halvings > 0
                && Ground.Metres(start, end) > StraightMetres
                && Ground.Metres(Convert(middle), Between(start, end)) > Ground.SamePointMetres / 2
            )
            {
                AddLeg(converted, from, middle, halvings - 1);
                AddLeg(converted, middle, to, halvings - 1);
            }
            else
            {
                converted.Add(end);
            }
        }

        static Vertex Between(Vertex one, Vertex other) => new((one.X + other.X) / 2, (one.Y + other.Y) / 2);
    }

    private CoordinateSystem Of(ILayer layer)
    {
        if (_ofLayer.TryGetValue(layer, out var system))
            return system;
        var place = new Place(layer.File);
        if ((_log.Options.Crs ?? layer.Crs) is not { } text)
            system = layer == _reference ? Guess(layer) : Borrow(place);
        else if (!_ofText.TryGetValue(text, out system))
            _ofText[text] = system = Require(text, place, _log);

        if (
            layer != _reference
            && Of(_reference) is var common
            && common != system
            && !(common.IsOnEarth && system.IsOnEarth)
            && common.Name != system.Name
        )
            throw place.Refuse(
                $"Its coordinates cannot be brought together with those of {_reference.Name}.",
                "Export all layers in one system."
            );
        return _ofLayer[layer] = system;
    }

    private CoordinateSystem Borrow(Place place)
    {
        if (_reference.Crs is not null)
            _log.Warn(place, $"It states no coordinate system, and is taken to have that of {_reference.Name}.");
        return Of(_reference);
    }

    private CoordinateSystem Guess(ILayer layer)
    {
        var points = layer
            .Rows()
            .Select(row => row.ReadShape())
            .OfType<Shape>()
            .Take(ShapesSampled)
            .SelectMany(shape => shape.Parts[0])
            .ToList();
        if (points.Count == 0)
            return CoordinateSystem.Metres;
        var areDegrees = points.TrueForAll(point =>
            CoordinateSystem.Wgs84.Convert(point) is not null && Math.Abs(point.X - points[0].X) + Math.Abs(point.Y - points[0].Y) < 10
        );
        _log.Warn(
            new Place(layer.File),
            $"It states no coordinate system, and is taken to be in {(areDegrees ? "degrees" : "metres")}. Name it with --crs."
        );
        return areDegrees ? CoordinateSystem.Wgs84 : CoordinateSystem.Metres;
    }
}
