using System.Numerics;
using GridPlan.Formats.OpenDss.Script;

namespace GridPlan.Formats.OpenDss.Circuit;

internal sealed record DssWinding
{
    public bool IsDelta { get; init; }

    public double Kv { get; init; } = 12.47;

    public double Tap { get; init; } = 1;

    public double ResistancePercent { get; init; } = 0.2;

    public double MinTap { get; init; } = 0.9;

    public double MaxTap { get; init; } = 1.1;

    public int TapCount { get; init; } = 32;

    public double TapStep => (MaxTap - MinTap) / TapCount;
}

/// <summary>A transformer or its code. Percentages are on the first winding's kVA.</summary>
internal sealed class DssTransformer : DssObject
{
    private const double NormalOverRated = 1.1;

    /// <summary>Between windings 1 and 2, 1 and 3, and so on, then 2 and 3, and so on.</summary>
    private double[] _reactancesPercent = [7, 35, 30];
    private double? _normalKva;
    private int _active;

    public DssWinding[] Windings { get; private set; } = [new(), new()];

    public double Kva { get; private set; } = 1000;

    public double NormalKva => _normalKva ?? NormalOverRated * Kva;

    public double NoLoadLossPercent { get; private set; }

    public double MagnetisingPercent { get; private set; }

    public string? Bank { get; private set; }

    /// <summary>A winding's arm of the star equivalent, which is exact for up to three windings.</summary>
    public Complex ArmPu(int winding)
    {
        var count = Windings.Length;
        var first = count == 2 ? Reactance(0) / 2 : (Reactance(0) + Reactance(1) - Reactance(count - 1)) / 2;
        return new Complex(Windings[winding].ResistancePercent, winding == 0 ? first : Reactance(winding - 1) - first) / 100;

        double Reactance(int index) => index < _reactancesPercent.Length ? _reactancesPercent[index] : 30;
    }

    public override void Set(DssValue value, DssCircuit circuit)
    {
        switch (value.Name)
        {
            case "windings":
                Windings = [.. Enumerable.Repeat(new DssWinding(), value.Whole(2, MaxTerminals))];
                _active = 0;
                break;
            case "wdg":
                _active = value.Whole(1, Windings.Length) - 1;
                break;
            case "bus" or "conn" or "kv" or "kva" or "tap" or "%r" or "mintap" or "maxtap" or "numtaps":
                SetWinding(value.Name, value);
                break;
            case "buses" or "conns" or "kvs" or "kvas" or "taps" or "%rs":
                SetEveryWinding(value);
                break;
            case "xhl" or "x12" or "xhx":
                SetReactance(0, value, 7);
                break;
            case "xht" or "x13":
                SetReactance(1, value, 35);
                break;
            case "xlt" or "x23" or "xxt":
                SetReactance(2, value, 30);
                break;
            case "xscarray":
                _reactancesPercent = [.. value.Numbers().Take(MaxTerminals * MaxTerminals)];
                break;
            case "%loadloss":
                var half = value.NotNegative() / 2;
                Windings = [Windings[0] with { ResistancePercent = half }, Windings[1] with { ResistancePercent = half }, .. Windings[2..]];
                break;
            case "%noloadloss":
                NoLoadLossPercent = value.NotNegative();
                break;
            case "%imag":
                MagnetisingPercent = value.Number();
                break;
            case "normhkva":
                _normalKva = value.Number();
                break;
            case "bank":
                Bank = value.Text;
                break;
            case "xfmrcode":
                Take((DssTransformer)circuit.Require(DssClass.XfmrCode, value));
                break;
            default:
                base.Set(value, circuit);
                break;
        }
    }

    /// <summary>Sets a tap by its number of steps from neutral.</summary>
    public void Step(int winding, double steps)
    {
        Windings = [.. Windings];
        Windings[winding] = Windings[winding] with { Tap = 1 + steps * Windings[winding].TapStep };
    }

    private void SetEveryWinding(DssValue values)
    {
        var property = values.Name == "buses" ? "bus" : values.Name![..^1];
        var items = values.Items();
        for (var i = 0; i < Math.Min(items.Length, Windings.Length); i++)
        {
            _active = i;
            if (property != "kva" || i == 0)
                SetWinding(property, items[i]);
        }

        _active = Windings.Length - 1;
    }

    private void SetWinding(string property, DssValue value)
    {
        if (property == "bus")
        {
            Connect(_active, value);
            return;
        }

        // Of two windings, either rates the whole.
        if (property == "kva" && (_active == 0 || Windings.Length == 2))
        {
            Kva = value.Positive();
            _normalKva = _active == 0 ? null : _normalKva;
        }

        var winding = Windings[_active];
        Windings = [.. Windings];
        Windings[_active] = property switch
        {
            "conn" => winding with { IsDelta = value.IsDelta() },
            "kv" => winding with { Kv = value.Positive() },
            "tap" => winding with { Tap = value.Positive() },
            "%r" => winding with { ResistancePercent = value.Number() },
            "mintap" => winding with { MinTap = value.Positive() },
            "maxtap" => winding with { MaxTap = value.Positive() },
            "numtaps" => winding with { TapCount = value.Whole(1, 1_000_000) },
            _ => winding,
        };
    }

    /// <summary>OpenDSS takes zero for a mistake, and puts its default in its place.</summary>
    private void SetReactance(int index, DssValue value, double forZero)
    {
        _reactancesPercent = [.. _reactancesPercent, .. Enumerable.Repeat(30.0, Math.Max(0, 3 - _reactancesPercent.Length))];
        _reactancesPercent[index] = value.Number() is not 0 and var percent ? percent : forZero;
    }

    private void Take(DssTransformer code)
    {
        Phases = code.Phases;
        Windings = code.Windings;
        Kva = code.Kva;
        NoLoadLossPercent = code.NoLoadLossPercent;
        MagnetisingPercent = code.MagnetisingPercent;
        _reactancesPercent = code._reactancesPercent;
        _normalKva = code._normalKva;
        _active = 0;
    }
}
