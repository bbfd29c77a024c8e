using System.Text.Json.Serialization;
using GridPlan.Scenarios;
using GridPlan.Solvers;

namespace GridPlan.Grains.Studies;

/// <summary>A study's result, or its best plan so far.</summary>
[JsonConverter(typeof(StudyResultJson))]
internal sealed record StudyResult
{
    private StudyResult(StudyKind kind, object value)
    {
        Kind = kind;
        Value = value;
    }

    public StudyKind Kind { get; }

    public object Value { get; }

    /// <summary>The result of the kind that gives values of this type.</summary>
    public static StudyResult Of(object value) => new(StudyCatalogue.All.Single(kind => kind.ResultType == value.GetType()), value);

    /// <summary>Progress is reported now and then, so its last figures come from the result itself.</summary>
    public SolverProgress FinalProgress() => Kind.Figures(this);

    /// <exception cref="Model.InvalidInputException">It is an analysis, or has no such plan.</exception>
    public PlanChanges ChangesFor(Content target, int? planIndex) => Kind.Apply(this, target, planIndex);

    /// <summary>A start for a search on a later export, and never a result to show. Null if its study takes no start.</summary>
    public StudyResult? AsWarmStart(IElementIdMap map) => Kind.TranslateWarmStart(this, map);
}
