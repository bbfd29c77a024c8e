using GridPlan.Formats.Reading;
using GridPlan.Model.Networks;
using static GridPlan.Formats.Reading.Rounding;

namespace GridPlan.Formats.Pandapower;

/// <summary>The buses and lines read so far, which later tables still change.</summary>
internal sealed class PandapowerNetwork(ImportLog log)
{
    private readonly OrderedDictionary<string, Bus> _buses = [];
    private readonly OrderedDictionary<string, (Line Line, Place Place)> _lines = [];
    private readonly HashSet<string> _busesOut = [];
    private readonly HashSet<string> _linesOut = [];
    private readonly NetworkDraft _draft = new(log);
    private Place _busTable;

    public Omissions Omissions { get; } = new();

    public IEnumerable<Line> Lines => _lines.Values.Select(entry => entry.Line);

    public Bus? FindBus(string id) => _buses.GetValueOrDefault(id);

    public Line? FindLine(string id) => _lines.TryGetValue(id, out var entry) ? entry.Line : null;

    /// <summary>Whether a line was left out with a bus that is out of service.</summary>
    public bool IsLeftOut(string lineId) => _linesOut.Contains(lineId);

    public void Convert(string sentence)
    {
        if (!log.Conversions.Contains(sentence))
            log.Conversions.Add(sentence);
    }

    public void Add(Bus bus, FrameRow row)
    {
        if (_buses.Count == 0)
            _busTable = row.Frame.Place;
        if (!_buses.TryAdd(bus.Id, bus))
            row.Fail("index", "The index appears twice.");
    }

    public void LeaveOutBus(string id)
    {
        _busesOut.Add(id);
        Omissions.Add(Omissions.OutOfService, id);
    }

    public void Add(Line line, FrameRow row)
    {
        if (_busesOut.Contains(line.From) || _busesOut.Contains(line.To))
            _linesOut.Add(line.Id);
        else if (!_lines.TryAdd(line.Id, (line, row.Frame.Place)))
            row.Fail("index", "The index appears twice.");
    }

    public void Add(Generator generator, FrameRow row) => _draft.Add(generator, row.Frame.Place);

    /// <summary>Leaves out one that takes nothing, or whose bus is out of service.</summary>
    public void AddShunt(string id, string bus, double lossKw, double capacitorKvar, Place place)
    {
        if (lossKw < 0)
            Omissions.Add("The active power that shunts feed in was left out", id);
        if ((lossKw <= 0 && capacitorKvar == 0) || !_buses.ContainsKey(bus))
            return;
        var shunt = new Shunt
        {
            Id = id,
            Bus = bus,
            LossKw = lossKw > 0 ? Tidy(lossKw) : null,
            CapacitorKvar = capacitorKvar == 0 ? null : Tidy(capacitorKvar),
        };
        _draft.Add(shunt, place);
    }

    public void Change(string busId, Func<Bus, Bus> change)
    {
        if (_buses.TryGetValue(busId, out var bus))
            _buses[busId] = change(bus);
    }

    public void Replace(Line line) => _lines[line.Id] = (line, _lines[line.Id].Place);

    /// <summary>The id of the bus that an element stands at, or null if the element or the bus is out of service.</summary>
    public string? BusOf(FrameRow row)
    {
        var id = row.Reference("bus");
        if (!_buses.ContainsKey(id) && !_busesOut.Contains(id) && id != "")
            row.Fail("bus", $"Unknown bus {Spelling.Quote(id)}.");
        if (!row.InService)
            Omissions.Add($"Elements of the {row.Frame.Name} table that are out of service were left out", row.Index);
        return row.InService && _buses.ContainsKey(id) ? id : null;
    }

    public Network Build()
    {
        foreach (var bus in _buses.Values)
            _draft.Add(bus, _busTable);
        foreach (var (line, place) in _lines.Values)
            _draft.Add(line, place);
        return _draft.Build();
    }
}
