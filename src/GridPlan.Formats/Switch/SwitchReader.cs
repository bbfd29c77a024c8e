using GridPlan.Formats.Reading;
using GridPlan.Model.Networks;

namespace GridPlan.Formats.Switch;

/// <summary>
/// Reads the <c>.switch</c> instances of Usberti et al., which give each bus the yearly outage of the line that feeds it.
/// </summary>
internal sealed class SwitchReader(InputFile file, ImportLog log)
{
    private const double RepairHours = 2;
    private const double SourceMark = -1;

    private readonly NetworkDraft _draft = new(log);

    // By bus: the hours a year that go on finding and on repairing the faults of the line that feeds it.
    private readonly List<(double Locating, double Repairing)> _outages = [];
    private readonly List<int> _protectedLines = [];

    public static Network Read(InputFile file, ImportLog log) => new SwitchReader(file, log).Build();

    private static double Hours(WordLine row, int index, string field)
    {
        var hours = row.Number(index, field);
        if (hours < 0)
            row.Log.Fail(row.Place, field, $"{hours} is negative.", "Give zero or more.");
        return hours;
    }

    private static Line Failing(Line line, (double Locating, double Repairing) outage)
    {
        var rate = (outage.Repairing > 0 ? outage.Repairing : outage.Locating) / RepairHours;
        return line with
        {
            FailureRate = rate,
            RepairHours = outage is { Repairing: 0, Locating: > 0 } ? 0 : RepairHours,
            LocationHours = outage.Locating > 0 ? Rounding.Tidy(outage.Locating / rate) : null,
        };
    }

    private Network Build()
    {
        WordLine? header = null;
        foreach (var row in WordLine.Read(file, log))
        {
            switch (row.Words[0].ToLowerInvariant())
            {
                case "c":
                    break;
                case "p":
                    if (row.HasWords(5, 5, "p chaves buses lines ties"))
                        header = row;
                    break;
                case "v":
                    if (row.HasWords(6, 6, "v id location_hours outage_hours load_kw customers"))
                        AddBus(row);
                    break;
                case "e" or "t":
                    if (row.HasWords(3, 4, row.Words[0] + " from to"))
                        AddLine(row);
                    break;
                default:
                    log.Fail(row.Place, null, $"A row cannot start with {Spelling.Quote(row.Words[0])}.", "Start it with p, v, e, t or c.");
                    break;
            }
        }

        header?.RequireCount(2, "buses", _draft.Buses.Count);
        header?.RequireCount(3, "lines", _draft.Lines.Count(line => !line.NormallyOpen));
        header?.RequireCount(4, "ties", _draft.Lines.Count(line => line.NormallyOpen));
        AlignNumbering(_draft, file, log);
        log.Conversions.Add($"Outage hours a year became failures of {RepairHours} hours each, on the line that feeds the bus.");
        log.Conversions.Add("A source's load column is its capacity; zero is no limit.");
        if (_outages.Exists(outage => outage.Locating > 0))
            log.Conversions.Add("Location hours a year became a time to find each of those failures.");
        if (_protectedLines.Count > 0)
            log.Conversions.Add("A protective device became a breaker at the source-side end of its line.");
        AddSupplies();

        // Which bus a line feeds depends on which lines are open.
        return Orient(NetworkRemedies.OpenLines(_draft.Build(), log));
    }

    private void AddBus(WordLine row)
    {
        _outages.Add((Hours(row, 2, "location_hours"), Hours(row, 3, "outage_hours")));
        var (load, customers) = (row.Number(4, "load_kw"), row.Number(5, "customers"));
        var bus = new Bus { Id = row.Words[1], PKw = load, Customers = customers };
        _draft.Add(
            customers == SourceMark ? bus with { Source = true, CapacityKva = load == 0 ? null : load, PKw = 0, Customers = 0 } : bus,
            row.Place
        );
    }

    private void AddLine(WordLine row)
    {
        var protection = row.Words.Length == 4 ? row.Number(3, "protection") : 0;
        if (protection == 1)
            _protectedLines.Add(_draft.Lines.Count);
        else if (protection != 0)
            log.Fail(row.Place, "protection", $"{row.Words[3]} has no meaning here.", "Write 1 for a protective device, or else 0.");
        var (from, to) = (row.Words[1], row.Words[2]);
        _draft.Add(new Line { Id = _draft.NameLine(from, to), From = from, To = to, NormallyOpen = row.Words[0] is "t" or "T" }, row.Place);
    }

    /// <summary>Only lines fail, so a source with hours of its own moves up, behind a line that has them.</summary>
    private void AddSupplies()
    {
        HashSet<string> supplied = [];
        foreach (var (index, bus) in _draft.Buses.Index().Where(bus => bus.Item.Source && _outages[bus.Index] != default).ToList())
        {
            var (id, place) = ($"{bus.Id}-supply", log.Places.Of("bus")[index]);
            _draft.Buses[index] = bus with { Source = false, CapacityKva = null };
            _draft.Add(bus with { Id = id }, place);
            _draft.Add(new Line { Id = id, From = id, To = bus.Id }, place);
            _outages.Add(default);
            supplied.Add(bus.Id);
        }

        if (supplied.Count == 0)
            return;
        log.Conversions.Add($"A source's own hours became a line ID-supply, from a new source above it: {Spelling.List(supplied)}.");
        for (var index = 0; index < _draft.Lines.Count - supplied.Count; index++)
        {
            if (_draft.Lines[index] is { NormallyOpen: false } line && (supplied.Contains(line.From) || supplied.Contains(line.To)))
                _draft.Lines[index] = line with { Feeder = line.Id };
        }
    }

    /// <summary>
    /// Some files count their buses from 0 and their lines' ends from 1, which shows as a bus 0 on no line and an end one too high.
    /// </summary>
    private static void AlignNumbering(NetworkDraft draft, InputFile file, ImportLog log)
    {
        var buses = draft.Buses;
        bool IsEnd(string id) => draft.Lines.Exists(line => line.From == id || line.To == id);
        if (buses.Where((bus, i) => bus.Id != $"{i}").Any() || IsEnd("0") || !IsEnd($"{buses.Count}"))
            return;

        for (var i = 0; i < buses.Count; i++)
            buses[i] = buses[i] with { Id = $"{i + 1}" };
        log.Warn(new Place(file.Name), "The buses are numbered from 0 and the lines' ends from 1, so each bus's number was raised by one.");
    }

    /// <summary>A line's ends come in either order, so only the finished network tells which bus it feeds.</summary>
    private Network Orient(Network network)
    {
        var (topology, lines) = (network.Topology, network.Lines.ToArray());
        List<string> unfed = [];
        foreach (var (bus, line) in topology.ParentLine.Index())
        {
            if (line >= 0)
                lines[line] = Failing(lines[line], _outages[bus]);
            else if (_outages[bus] != default)
                unfed.Add(network.Buses[bus].Id);
        }

        if (unfed.Count > 0)
            log.Warnings.Add($"No line feeds {Spelling.List(unfed)}, so the outage hours given there were left out.");
        foreach (var line in _protectedLines)
        {
            var pointsDown = lines[line].NormallyOpen || topology.LowerBus(line) == topology.ToBus[line];
            lines[line] = pointsDown ? lines[line] with { FromDevice = Device.Breaker } : lines[line] with { ToDevice = Device.Breaker };
        }

        return log.Build(() => network.With(lines: lines));
    }
}
