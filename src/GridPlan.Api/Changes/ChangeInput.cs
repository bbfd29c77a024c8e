using GridPlan.Scenarios.Changes;

namespace GridPlan.Api.Changes;

/// <summary>One change, made only when its request is handled, so that a bad one is refused as that request's error.</summary>
internal sealed class ChangeInput(Func<Change> make)
{
    public static ChangeInput Of(Change change) => new(() => change);

    public static Change[] ToChanges(IEnumerable<ChangeInput> inputs) => [.. inputs.Select(input => input.ToChange())];

    private Change ToChange() => make();
}
