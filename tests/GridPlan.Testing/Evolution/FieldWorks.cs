using GridPlan.Model.Networks;

namespace GridPlan.Testing;

/// <summary>What is built, taken down and redrawn between two exports. What survives keeps its id here, and what is new gets an unused one.</summary>
internal sealed class FieldWorks(Network network, EvolutionOptions options, Random random)
{
    private readonly int _mark = random.Next(1_000_000);
    private readonly Dictionary<string, Bus> _buses = network.Buses.ToDictionary(bus => bus.Id);
    private readonly Dictionary<string, TracedLine> _lines = network.Lines.ToDictionary(
        line => line.Id,
        line => new TracedLine(line, [(line.Id, new("", 0, 1, 0, 1))])
    );
    private readonly int _lengthDecimals = Decimals(network.Lines.Select(line => line.LengthKm));
    private readonly int _ohmDecimals = Decimals(network.Lines.Select(line => line.ROhm));
    private readonly int _rateDecimals = Decimals(network.Lines.Select(line => line.FailureRate));
    private readonly int _loadDecimals = Math.Max(1, Decimals(network.Buses.Select(bus => bus.PKw)));
    private int _made;

    public IEnumerable<Bus> Buses => _buses.Values;

    public IEnumerable<TracedLine> Lines => _lines.Values;

    public List<Equipment> Equipment { get; } = [];

    public void Carry()
    {
        Remove();
        Join();
        var poles = Lines.Where(_ => Happens(options.SplitShare)).ToList().Select(Split).OfType<Bus>().ToList();
        foreach (
            var bus in Buses
                .Where(_ => Happens(options.AddedShare))
                .Concat(poles.Where(_ => options.AddedShare > 0 && Happens(1.0 / 3)))
                .ToList()
        )
            AddLateral(bus);
        foreach (var line in Lines.ToList())
        {
            var revised = Happens(options.RevisedShare) ? line with { Line = Reconductored(line.Line) } : line;
            _lines[line.Line.Id] = Happens(options.ReversedShare) ? revised.Reversed() : revised;
        }

        var growth = 1 + 0.1 * random.NextDouble();
        foreach (var bus in Buses.ToList())
            _buses[bus.Id] = Grown(bus, growth);
        PlaceEquipment();
    }

    private static int Decimals(IEnumerable<double?> values) =>
        values
            .OfType<double>()
            .Select(value => Enumerable.Range(0, 9).FirstOrDefault(places => Math.Abs(Math.Round(value, places) - value) < 1e-12, 9))
            .DefaultIfEmpty()
            .Max();

    private static double? Round(double? value, int decimals) => value is { } given ? Math.Round(given, decimals) : null;

    private bool Happens(double share) => random.NextDouble() < share;

    private string NewId() => $"n{_mark}-{++_made}";

    private Dictionary<string, List<string>> LinesByBus()
    {
        var byBus = _buses.Keys.ToDictionary(id => id, _ => new List<string>());
        foreach (var (id, traced) in _lines)
        {
            byBus[traced.Line.From].Add(id);
            byBus[traced.Line.To].Add(id);
        }

        return byBus;
    }

    private void Remove()
    {
        foreach (var (bus, lines) in LinesByBus())
        {
            if (lines is [var only] && !_buses[bus].Source && Happens(options.RemovedShare) && _lines.Count > 1 && _lines.Remove(only))
                _buses.Remove(bus);
        }

        foreach (var tie in Lines.Where(line => line.Line.NormallyOpen && Happens(options.RemovedShare)).ToList())
            _lines.Remove(tie.Line.Id);
    }

    private void Join()
    {
        var byBus = LinesByBus();
        foreach (var (bus, lines) in byBus)
        {
            if (
                lines is not [var one, var other]
                || _buses[bus] is { Source: true } or { PKw: > 0 } or { Customers: > 0 }
                || !Happens(options.JoinedShare)
            )
                continue;
            var first = _lines[one].Line.To == bus ? _lines[one] : _lines[one].Reversed();
            var second = _lines[other].Line.From == bus ? _lines[other] : _lines[other].Reversed();
            var (a, b) = (first.Line, second.Line);
            if (
                a.From == b.To
                || a.NormallyOpen
                || b.NormallyOpen
                || a.ToDevice != Device.None
                || b.FromDevice != Device.None
                || a.AmpacityA != b.AmpacityA
            )
                continue;
            var share =
                new[] { (a.LengthKm, b.LengthKm), (a.ROhm, b.ROhm), (a.FailureRate, b.FailureRate) }
                    .Select(sizes => sizes.Item1 / (sizes.Item1 + sizes.Item2))
                    .FirstOrDefault(share => share is >= 0 and <= 1)
                ?? 0.5;
            share = Math.Clamp(share, 1e-6, 1 - 1e-6);
            var joined = a with
            {
                To = b.To,
                ToDevice = b.ToDevice,
                LengthKm = a.LengthKm + b.LengthKm,
                ROhm = a.ROhm + b.ROhm,
                XOhm = a.XOhm + b.XOhm,
                FailureRate = a.FailureRate + b.FailureRate,
            };
            _lines[one] = new(Scaled(joined, 1), [.. first.OriginsAt(0, share), .. second.OriginsAt(share, 1)]);
            _lines.Remove(other);
            _buses.Remove(bus);
            byBus[b.To][byBus[b.To].IndexOf(other)] = one;
        }
    }

    /// <returns>The new pole, if any.</returns>
    private Bus? Split(TracedLine traced)
    {
        var line = traced.Line;
        var (from, to) = (_buses[line.From], _buses[line.To]);
        var share = 0.2 + 0.6 * random.NextDouble();
        if (Round(line.LengthKm * share, _lengthDecimals) / line.LengthKm is > 0 and < 1 and var rounded)
            share = rounded;

        // A pole where one has just been taken away would be the same pole.
        if (traced.Origins.Any(origin => Math.Abs(origin.Piece.NewStart - share) < 0.1 || Math.Abs(origin.Piece.NewEnd - share) < 0.1))
            return null;
        var pole = new Bus
        {
            Id = NewId(),
            PKw = from.PKw * 0,
            QKvar = from.QKvar * 0,
            Customers = from.Customers * 0,
            X = from.X + share * (to.X - from.X),
            Y = from.Y + share * (to.Y - from.Y),
        };
        _buses[pole.Id] = pole;
        _lines.Remove(line.Id);
        var first = Scaled(line, share) with { Id = Happens(0.5) ? line.Id : NewId(), To = pole.Id, ToDevice = Device.None };
        var second = Scaled(line, 1 - share) with { Id = NewId(), From = pole.Id, FromDevice = Device.None, NormallyOpen = false };
        _lines[first.Id] = new(first, [.. traced.OriginsWithin(0, share)]);
        _lines[second.Id] = new(second, [.. traced.OriginsWithin(share, 1)]);
        return pole;
    }

    /// <summary>Of a line and a load like some that the network has.</summary>
    private void AddLateral(Bus at)
    {
        var model = network.Lines[random.Next(network.Lines.Length)];
        var (from, to) = (network.Buses[network.IndexOfBus(model.From)], network.Buses[network.IndexOfBus(model.To)]);
        var load = Enumerable
            .Range(0, 30)
            .Select(_ => network.Buses[random.Next(network.Buses.Length)])
            .FirstOrDefault(bus => bus.PKw > 0 && !bus.Source, to);
        var size = 0.5 + random.NextDouble();
        var reach = size * double.Hypot(to.X - from.X ?? 0, to.Y - from.Y ?? 0);
        var heading = Math.Tau * random.NextDouble();
        var bus = load with
        {
            Id = NewId(),
            Source = false,
            Kv = at.Kv,
            Name = load.Name is null ? null : $"Estate {NewId()}",
            X = at.X + reach * Math.Cos(heading),
            Y = at.Y + reach * Math.Sin(heading),
        };
        _buses[bus.Id] = bus;
        var line = Scaled(model, size) with { Id = NewId(), From = at.Id, To = bus.Id, NormallyOpen = false };
        _lines[line.Id] = new(line, []);
    }

    private Line Scaled(Line line, double factor) =>
        line with
        {
            LengthKm = Round(line.LengthKm * factor, _lengthDecimals),
            ROhm = Round(line.ROhm * factor, _ohmDecimals),
            XOhm = Round(line.XOhm * factor, _ohmDecimals),
            FailureRate = Round(line.FailureRate * factor, _rateDecimals),
        };

    private Line Reconductored(Line line) =>
        line with
        {
            ROhm = Round(line.ROhm * 0.5, _ohmDecimals),
            XOhm = Round(line.XOhm * 0.9, _ohmDecimals),
            AmpacityA = line.AmpacityA * 1.5,
        };

    private Bus Grown(Bus bus, double growth)
    {
        var factor = (options.GrowLoads ? growth + 0.06 * (random.NextDouble() - 0.5) : 1) * (Happens(options.RevisedShare) ? 3 : 1);
        if (factor == 1)
            return bus;
        return bus with
        {
            PKw = Round(bus.PKw * factor, _loadDecimals),
            QKvar = Round(bus.QKvar * factor, _loadDecimals),
            Customers = bus.Customers > 0 && Happens(0.2) ? bus.Customers + 1 : bus.Customers,
        };
    }

    private void PlaceEquipment()
    {
        var pieces = Lines
            .SelectMany(line => line.Origins.Select(origin => (origin.OldId, line.Line.Id)))
            .ToLookup(pair => pair.OldId, pair => pair.Id);
        var lines = _lines.Keys.ToArray();
        foreach (var piece in network.Equipment)
        {
            if (pieces[piece.Line].ToArray() is [_, ..] places && !Happens(options.RemovedShare))
                Equipment.Add(piece with { Line = places[random.Next(places.Length)] });
            if (Happens(options.AddedShare))
                Equipment.Add(
                    piece with
                    {
                        Id = NewId(),
                        Line = lines[random.Next(lines.Length)],
                        CorrectiveCost = piece.CorrectiveCost + 500,
                    }
                );
        }
    }
}
