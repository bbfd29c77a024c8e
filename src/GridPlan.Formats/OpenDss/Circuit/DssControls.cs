using System.Numerics;
using GridPlan.Formats.OpenDss.Script;
using GridPlan.Formats.Reading;
using GridPlan.Model.Networks;

namespace GridPlan.Formats.OpenDss.Circuit;

internal sealed class DssRegControl : DssObject
{
    private double _volts = 120;
    private double _reverseVolts = 120;
    private double _voltageRatio = 60;
    private double _currentRatingA = 300;
    private Complex _compensationVolts;
    private Complex _reverseCompensationVolts;
    private int? _tapWinding;
    private bool _isReversible;
    private bool _reversesToNeutral;

    public DssValue? Transformer { get; private set; }

    /// <summary>The one whose voltage is held, from 0.</summary>
    public int Winding { get; private set; }

    public int TapWinding => _tapWinding ?? Winding;

    public bool HoldsItsTap { get; private set; }

    public bool RegulatesBackwards => _isReversible && !_reversesToNeutral;

    /// <summary>Whether it watches another bus, or limits or compensates by a rule that the model lacks.</summary>
    public bool HasOtherRules { get; private set; }

    /// <summary>Across the winding.</summary>
    public double SetKv(bool inReverse) => (inReverse ? _reverseVolts : _volts) * _voltageRatio / 1000;

    public Complex CompensationOhm(bool inReverse) =>
        (inReverse ? _reverseCompensationVolts : _compensationVolts) * _voltageRatio / _currentRatingA;

    public override void Set(DssValue value, DssCircuit circuit)
    {
        switch (value.Name)
        {
            case "transformer":
                Transformer = value;
                break;
            case "winding":
                Winding = value.Whole(1, MaxTerminals) - 1;
                _tapWinding = null;
                break;
            case "tapwinding":
                _tapWinding = value.Whole(1, MaxTerminals) - 1;
                break;
            case "vreg":
                _volts = value.Positive();
                break;
            case "ptratio":
                _voltageRatio = value.Positive();
                break;
            case "ctprim" when value.Number() != 0:
                _currentRatingA = value.Positive();
                break;
            case "r":
                _compensationVolts = new(value.Number(), _compensationVolts.Imaginary);
                break;
            case "x":
                _compensationVolts = new(_compensationVolts.Real, value.Number());
                break;
            case "revvreg":
                _reverseVolts = value.Positive();
                break;
            case "revr":
                _reverseCompensationVolts = new(value.Number(), _reverseCompensationVolts.Imaginary);
                break;
            case "revx":
                _reverseCompensationVolts = new(_reverseCompensationVolts.Real, value.Number());
                break;
            case "maxtapchange":
                HoldsItsTap = value.Number() == 0;
                break;
            case "reversible":
                _isReversible = value.Yes();
                break;
            case "revneutral":
                _reversesToNeutral = value.Yes();
                break;
            case "bus":
                HasOtherRules = true;
                break;
            case "vlimit" or "ldc_z":
                HasOtherRules |= value.Number() != 0;
                break;
            case "tapnum":
                Controlled(circuit).Step(TapWinding, value.Number());
                break;
            default:
                base.Set(value, circuit);
                break;
        }
    }

    public DssTransformer Controlled(DssCircuit circuit)
    {
        var name = Transformer ?? throw Place.Refuse($"{FullName} names no transformer.", "Give it one.");
        var found = (DssTransformer)(circuit.Find(DssClass.AutoTrans, name.Text) ?? circuit.Require(DssClass.Transformer, name));
        return Math.Max(Winding, TapWinding) < found.Windings.Length
            ? found
            : throw Place.Refuse($"{FullName} names a winding that {found.FullName} lacks.", "Correct it.");
    }
}

/// <summary>A fuse, recloser, relay, switch control or meter at a terminal of another element.</summary>
/// <param name="device">None for one that only measures.</param>
internal class DssDevice(Device device) : DssObject
{
    private DssValue? _target;
    private bool? _isNormallyOpen;
    private bool? _isOpenNow;

    public Device Device => device;

    /// <summary>From 0.</summary>
    public int TargetTerminal { get; private set; }

    public bool Opens => _isOpenNow ?? _isNormallyOpen ?? false;

    public override void Set(DssValue value, DssCircuit circuit)
    {
        switch (value.Name)
        {
            // What is monitored is also what is switched, until that is named.
            case "monitoredobj" or "switchedobj" or "element":
                _target = value;
                break;
            case "monitoredterm" or "switchedterm" or "terminal":
                TargetTerminal = value.Whole(1, MaxTerminals) - 1;
                break;
            case "action" or "state" when device != Device.None:
                _isOpenNow = SaysOpen(value);
                break;
            case "normal":
                _isNormallyOpen = SaysOpen(value);
                break;
            default:
                base.Set(value, circuit);
                break;
        }
    }

    /// <summary>Null for an object of a class that is not read.</summary>
    public DssObject? Target(DssCircuit circuit)
    {
        var name = _target ?? throw Place.Refuse($"{FullName} names no element.", "Give it one, as in Line.L1.");
        var dot = name.Text.IndexOf('.');
        var kind = (dot < 0 ? DssClass.Line : DssClass.Find(name.Text[..dot]))
            ?? throw name.Refuse($"{Spelling.Quote(name.Text)} is no element.", "Give its class and name, as in Line.L1.");
        return kind.Create is null ? null : circuit.Require(kind, name with { Text = name.Text[(dot + 1)..] });
    }

    /// <summary>A fuse has a state for each phase.</summary>
    private static bool SaysOpen(DssValue value) => Array.TrueForAll(value.Items(), state => state.Initial() is 'o' or 't');
}
