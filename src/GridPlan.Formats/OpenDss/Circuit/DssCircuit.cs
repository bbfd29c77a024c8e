using GridPlan.Formats.OpenDss.Script;
using GridPlan.Formats.Reading;

namespace GridPlan.Formats.OpenDss.Circuit;

/// <summary>What a script has defined, phase by phase. Names are compared without regard to case.</summary>
internal sealed class DssCircuit
{
    public const int MaxObjects = 2_000_000;
    public const int MaxVoltageBases = 1000;
    public const int MaxBatchSteps = 20_000_000;

    /// <summary>Those that matter here, after the ones that would take their abbreviations.</summary>
    private static readonly DssVocabulary Options = new(
        "frequency mode loadmodel loadmult genkw genmult voltagebases controlmode casename cktmodel allocationfactors basefrequency "
            + "defaultdaily defaultbasefrequency cfactors year"
    );

    private readonly Dictionary<DssClass, OrderedDictionary<string, DssObject>> _objects = [];
    private int _count;
    private long _batchSteps;

    public bool IsDefined => Find(DssClass.Vsource, "source") is not null;

    public double FrequencyHz { get; set; } = 60;

    public double LoadMultiplier { get; private set; } = 1;

    public double GenerationMultiplier { get; private set; } = 1;

    public bool AreControlsOff { get; private set; }

    /// <summary>The line-to-line voltages in kV among which each bus finds its own.</summary>
    public double[] VoltageBases { get; private set; } = [];

    /// <summary>The line-to-line voltage of each bus that has its own.</summary>
    public Dictionary<string, double> BusKv { get; } = new(StringComparer.OrdinalIgnoreCase);

    public Dictionary<string, DssPoint> Coordinates { get; } = new(StringComparer.OrdinalIgnoreCase);

    public DssNotes Notes { get; } = new();

    public Omissions Omissions { get; } = new();

    public IEnumerable<DssObject> All(DssClass kind) => _objects.TryGetValue(kind, out var objects) ? objects.Values : [];

    public IEnumerable<T> All<T>(params DssClass[] kinds) => kinds.SelectMany(All).Cast<T>();

    public DssObject? Find(DssClass kind, string name) =>
        _objects.TryGetValue(kind, out var objects) && objects.TryGetValue(name, out var found) ? found : null;

    public DssObject Require(DssClass kind, DssValue name) =>
        Find(kind, name.Text) ?? throw name.Refuse($"There is no {kind.Name} {Spelling.Quote(name.Text)}.", "Define it before this row.");

    public DssObject Add(DssClass kind, string name, Place place)
    {
        if (++_count > MaxObjects)
            throw ImportLimits.Exceeded(place.File, $"The model has more than {MaxObjects:N0} objects.");
        if (!_objects.TryGetValue(kind, out var objects))
            _objects[kind] = objects = new(StringComparer.OrdinalIgnoreCase);
        var made = kind.Create!();
        made.Identify(kind, name, place);
        return objects[name] = made;
    }

    /// <summary>Puts in the target's place an object with its name and buses, and all else from the model.</summary>
    public DssObject Imitate(DssObject target, DssObject model) => _objects[target.Class][target.Name] = model.CopyAs(target);

    public void SetOption(DssValue option)
    {
        switch (Options.Find(option.Name ?? ""))
        {
            case "frequency" or "basefrequency" or "defaultbasefrequency":
                FrequencyHz = option.Positive();
                break;
            case "loadmult":
                LoadMultiplier = option.Positive();
                break;
            case "genmult":
                GenerationMultiplier = option.NotNegative();
                break;
            case "controlmode":
                AreControlsOff = option.Initial() == 'o';
                break;
            case "voltagebases":
                VoltageBases = Array.FindAll(option.Numbers(), kv => kv > 0);
                if (VoltageBases.Length > MaxVoltageBases)
                    throw option.Refuse($"There are more than {MaxVoltageBases:N0} voltage bases.", "List each level once.");
                break;
            case "allocationfactors":
                SetOnEveryLoad(option with { Name = "allocationfactor" });
                break;
            case "cfactors":
                SetOnEveryLoad(option with { Name = "cfactor" });
                break;
            case "cktmodel" when option.Initial() == 'p':
                throw option.Refuse(
                    "A positive-sequence model holds a third of each power.",
                    "Give the three-phase model that it was made from."
                );
            case "year" when option.Number() > 1:
            case "loadmodel" when option.Initial() == 'a':
                Omissions.Add("Options that change OpenDSS's results were left out", $"{option.Name}={option.Text}");
                break;
        }
    }

    private void SetOnEveryLoad(DssValue factor)
    {
        foreach (var load in AllInBatch(DssClass.Load, 1, factor.Place))
        {
            load.Set(factor, this);
            load.EndEdit();
        }
    }

    /// <summary>
    /// For a command that goes through a whole class. Without a limit, a file of such commands would take quadratic time.
    /// </summary>
    public List<DssObject> AllInBatch(DssClass kind, int stepsEach, Place place)
    {
        List<DssObject> all = [.. All(kind)];
        _batchSteps += (long)all.Count * stepsEach;
        return _batchSteps <= MaxBatchSteps
            ? all
            : throw ImportLimits.Exceeded(place.File, $"By row {place.Row}, commands on whole classes take over {MaxBatchSteps:N0} steps.");
    }
}

internal sealed record DssPoint(double X, double Y);
