using GridPlan.Formats.OpenDss.Script;
using GridPlan.Formats.Reading;

namespace GridPlan.Formats.OpenDss.Circuit;

/// <summary>
/// An object of a script, which starts with OpenDSS's defaults. Its arrays are replaced, never written, so a copy may share them.
/// </summary>
internal abstract class DssObject
{
    public const int MaxTerminals = 8;
    public const int MaxConductors = 24;

    private DssTerminal?[] _terminals = [];

    /// <summary>By terminal: a bit for each open conductor.</summary>
    private int[] _open = [];

    public DssClass Class { get; private set; } = null!;

    public string Name { get; private set; } = "";

    public Place Place { get; private set; }

    public bool IsEnabled { get; set; } = true;

    public virtual int Phases { get; protected set; } = 3;

    public bool IsDelta { get; private set; }

    public DssRatings Ratings { get; protected set; } = DssRatings.None;

    public string FullName => $"{Class.Name}.{Name}";

    public void Identify(DssClass kind, string name, Place place)
    {
        Class = kind;
        Name = name;
        Place = place;
    }

    public DssObject CopyAs(DssObject target)
    {
        var copy = (DssObject)MemberwiseClone();
        copy.Identify(Class, target.Name, target.Place);
        copy._terminals = target._terminals;
        copy._open = target._open;
        copy.IsEnabled = true;
        return copy;
    }

    /// <summary>Takes the properties that several classes share. One that no class takes has no bearing on the balanced model.</summary>
    /// <param name="value">Under the property's full name.</param>
    public virtual void Set(DssValue value, DssCircuit circuit)
    {
        switch (value.Name)
        {
            case "bus1": Connect(0, value); break;
            case "bus2": Connect(1, value); break;
            case "phases" or "nphases": Phases = value.Whole(1, MaxConductors); break;
            case "conn": IsDelta = value.IsDelta(); break;
            case "enabled": IsEnabled = value.Yes(); break;
            case "normamps": Ratings = Ratings with { NormalAmps = value.Number() }; break;
            case "faultrate": Ratings = Ratings with { FaultRate = value.NotNegative(), FaultRateMetres = null }; break;
            case "pctperm": Ratings = Ratings with { PercentPermanent = Math.Min(100, value.NotNegative()) }; break;
            case "repair": Ratings = Ratings with { RepairHours = value.NotNegative() }; break;
        }
    }

    /// <summary>After the last property of a command.</summary>
    public virtual void EndEdit() { }

    public DssTerminal? FindTerminal(int index) => index < _terminals.Length ? _terminals[index] : null;

    public DssTerminal Terminal(int index) =>
        FindTerminal(index) ?? throw Place.Refuse($"{FullName} names no bus for its terminal {index + 1}.", "Give it one.");

    /// <param name="conductor">From 1; 0 is all of them.</param>
    public void Switch(int terminal, int conductor, bool opens)
    {
        var bits = conductor == 0 ? -1 : 1 << (conductor - 1);
        int[] open = [.. _open, .. new int[Math.Max(0, terminal + 1 - _open.Length)]];
        open[terminal] = opens ? open[terminal] | bits : open[terminal] & ~bits;
        _open = open;
    }

    public int OpenConductors(int terminal) =>
        terminal < _open.Length ? int.PopCount(_open[terminal] & ((1 << Math.Min(Phases, 3)) - 1)) : 0;

    public bool IsOpen(int terminal) => OpenConductors(terminal) == Math.Min(Phases, 3);

    protected void Connect(int index, DssValue bus)
    {
        var terminals = new DssTerminal?[Math.Max(index + 1, _terminals.Length)];
        _terminals.CopyTo(terminals, 0);
        terminals[index] = DssTerminal.Parse(bus);
        _terminals = terminals;
    }
}

/// <summary>What a script states of an element's current limit and reliability. Null was not stated.</summary>
internal sealed record DssRatings
{
    public static DssRatings None { get; } = new();

    public double? NormalAmps { get; init; }

    /// <summary>Faults a year, temporary ones included; on a line, for each unit of its length.</summary>
    public double? FaultRate { get; init; }

    /// <summary>The unit of length of a rate that came from a line code.</summary>
    public double? FaultRateMetres { get; init; }

    public double? PercentPermanent { get; init; }

    public double? RepairHours { get; init; }
}
