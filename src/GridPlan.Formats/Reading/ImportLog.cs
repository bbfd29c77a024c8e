using GridPlan.Model;

namespace GridPlan.Formats.Reading;

/// <summary>Gathers the problems, warnings and conversions of one import, so that they all come in one pass.</summary>
internal sealed class ImportLog
{
    private readonly List<InputProblem> _problems = [];
    private readonly HashSet<(string? File, int? Row, string Field, int? Index)> _reported = [];

    public ImportLog(ImportOptions options)
    {
        Options = options;
        var check = new ElementCheck(_problems, "options", null);
        check.Positive("kv", options.Kv);
        if (options.SnapMetres is not (null or (>= 0 and <= 100)))
            check.Fail("snap_metres", "It is no distance from 0 to 100 m.", "Give one, with a decimal point.");
        check.Defined("delimiter", options.Delimiter ?? default);
        check.Defined("decimal_separator", options.DecimalSeparator ?? default);
        ThrowIfFailed();
    }

    public ImportOptions Options { get; }

    public ElementPlaces Places { get; } = new();

    public List<string> Warnings { get; } = [];

    public List<string> Conversions { get; } = [];

    public List<string> Assumptions { get; } = [];

    /// <summary>By column: how many empty values were taken as zero.</summary>
    public Dictionary<string, int> ZerosAssumed { get; } = [];

    /// <summary>Filled by the formats that hold our own tables.</summary>
    public GivenColumns Given { get; } = new();

    /// <summary>How the sheets were taken, even if reading them then failed. Null for a format without sheets.</summary>
    public Tables.TableSet? Tables { get; set; }

    /// <summary>The same for the layers of a GIS.</summary>
    public List<Gis.Mapping.MappedLayer>? Layers { get; set; }

    public List<MapRepair> Repairs { get; } = [];

    /// <summary>Whether the reader has converted the coordinates itself, by the file's system or the option's.</summary>
    public bool HasUsedCrs { get; set; }

    /// <summary>Null unless the input led to other files on disk.</summary>
    public Files.FileBundle? Bundle { get; set; }

    public int ProblemCount => _problems.Count;

    /// <summary>The reader's own assumptions, which the model that it makes no longer shows.</summary>
    public IEnumerable<string> FilledIn() =>
        Assumptions.Concat(ZerosAssumed.Select(zero => $"{zero.Key} is taken as 0 in {Counted.Of(zero.Value, "row")} without one."));

    public ImportNotes Notes() => new() { Warnings = [.. Warnings], Conversions = [.. Conversions, .. FilledIn()] };

    public void Warn(Place place, string message) => Warnings.Add($"{place}: {message}");

    public void Fail(Place place, string? field, string message, string? remedy) => Fail(place.Problem(message, remedy, field));

    public void Fail(InputProblem problem)
    {
        _problems.Add(problem);
        _reported.Add(Cell(problem));
        if (_problems.Count < ImportLimits.MaxProblems)
            return;
        throw new InvalidInputException([
            .. InFileOrder(),
            new InputProblem($"Reading stopped after {ImportLimits.MaxProblems:N0} problems.", "Mend these first."),
        ]);
    }

    /// <summary>Keeps quiet about a value that has a problem already.</summary>
    public void FailOnce(InputProblem problem)
    {
        if (!IsReported(problem))
            Fail(problem);
    }

    public void ThrowIfFailed() => InvalidInputException.ThrowIfAny(InFileOrder());

    /// <summary>Constructs the model, and reports what its own validation finds together with what the reader found.</summary>
    public T Build<T>(Func<T> construct, Func<InputProblem, string?>? betterRemedy = null)
        where T : class
    {
        T? model = null;
        try
        {
            model = construct();
        }
        catch (InvalidInputException invalid)
        {
            // A value that could not be read has a stand-in, and what the model says of that would only repeat the problem.
            var unreported = invalid.Problems.Select(Places.Locate).Where(problem => !IsReported(problem));
            foreach (var problem in unreported.Take(ImportLimits.MaxProblems).ToList())
                Fail(problem with { File = problem.File ?? Places.File, Remedy = betterRemedy?.Invoke(problem) ?? problem.Remedy });
        }

        ThrowIfFailed();
        return model!;
    }

    private static (string?, int?, string, int?) Cell(InputProblem problem) =>
        (problem.File, problem.Row, Spelling.Fold(problem.Field?.Split('.')[^1]), problem.ElementIndex);

    private bool IsReported(InputProblem problem) =>
        _reported.Contains(Cell(problem)) || _reported.Contains(Cell(problem with { ElementIndex = null }));

    private List<InputProblem> InFileOrder() =>
        [.. _problems.GroupBy(problem => problem.File).SelectMany(file => file.OrderBy(problem => problem.Row))];
}
