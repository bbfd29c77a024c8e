using GridPlan.Model.Elements;
using GridPlan.Model.Networks;
using GridPlan.Model.Networks.Types;

namespace GridPlan.Formats.Reading;

/// <summary>A network being read, with the place that each element came from.</summary>
internal sealed class NetworkDraft(ImportLog log)
{
    private readonly PlaceList _busPlaces = log.Places.Of("bus");
    private readonly PlaceList _linePlaces = log.Places.Of("line");
    private readonly Dictionary<string, int> _parallels = [];
    private readonly List<Generator> _generators = [];
    private readonly List<Shunt> _shunts = [];
    private readonly List<Regulator> _regulators = [];

    public List<Bus> Buses { get; } = [];

    public List<Line> Lines { get; } = [];

    public void Add(Bus bus, Place place)
    {
        if (Buses.Count == Network.MaxBuses)
            throw ImportLimits.Exceeded(place.File, $"There are more than {Network.MaxBuses:N0} buses.");
        Buses.Add(bus);
        _busPlaces.Add(place);
    }

    public void Add(Line line, Place place)
    {
        if (Lines.Count == Network.MaxLines)
            throw ImportLimits.Exceeded(place.File, $"There are more than {Network.MaxLines:N0} lines.");
        Lines.Add(line);
        _linePlaces.Add(place);
    }

    public void Add(Generator generator, Place place) => Add(_generators, generator, GeneratorType.Instance, place);

    public void Add(Shunt shunt, Place place) => Add(_shunts, shunt, ShuntType.Instance, place);

    public void Add(Regulator regulator, Place place) => Add(_regulators, regulator, RegulatorType.Instance, place);

    /// <summary>An id for a line that has none in its file: <c>from-to</c>, then <c>from-to#2</c> for a parallel one.</summary>
    public string NameLine(string from, string to)
    {
        var id = $"{from}-{to}";
        var count = _parallels[id] = _parallels.GetValueOrDefault(id) + 1;
        return count == 1 ? id : $"{id}#{count}";
    }

    public Network Build(Assumptions? assumptions = null) =>
        log.Build(() =>
            new Network(
                NetworkParts
                    .Empty.With(BusType.Instance, Buses)
                    .With(LineType.Instance, Lines)
                    .With(GeneratorType.Instance, _generators)
                    .With(ShuntType.Instance, _shunts)
                    .With(RegulatorType.Instance, _regulators)
                    .With(assumptions ?? new())
            )
        );

    private void Add<T>(List<T> elements, T element, ElementType type, Place place)
    {
        ImportLimits.RequireRows(place.File, elements.Count + 1);
        elements.Add(element);
        log.Places.Of(type.Name).Add(place);
    }
}
