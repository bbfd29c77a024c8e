using GridPlan.Analysis;
using GridPlan.Analysis.Reliability;
using GridPlan.Model;
using GridPlan.Model.Networks;

namespace GridPlan.Solvers.Switching;

internal static class SwitchStudyValidation
{
    /// <summary>Each point carries its own plan, so a curve's size grows with the square of its length.</summary>
    public const int MaxCurveCount = 1000;

    /// <exception cref="InvalidInputException">With every problem found.</exception>
    public static void Validate(Network network, SwitchStudy study)
    {
        network.Topology.RequireRadial();
        var problems = new List<InputProblem>();
        CheckSettings(study, new ElementCheck(problems, "study", null));

        var (priced, forbidden) = (new HashSet<string>(), study.Forbidden.Select(network.PlaceOf).ToHashSet());
        foreach (var cost in study.Costs)
        {
            var check = CheckLine(cost.Line, "costs");
            check.NotNegative("cost", cost.Cost);
            if (!priced.Add(cost.Line))
                check.Fail("costs", "The line has two costs.", "Give it one.");
        }

        foreach (var id in forbidden)
            CheckLine(id, "forbidden");
        foreach (var id in study.Forced.Distinct())
        {
            var check = CheckLine(id, "forced");
            if (forbidden.Contains(network.PlaceOf(id)))
                check.Fail("forced", "The line is both forced and forbidden.", "Take it off one list.");
            if (network.IndexOfLine(id) is var line and >= 0 && SwitchInstallation.Install(network, line) is null)
                check.Fail("forced", "The place for a switch already holds a breaker, recloser, fuse or switch.", "Take it off the list.");
        }

        InvalidInputException.ThrowIfAny(problems);

        ElementCheck CheckLine(string id, string field)
        {
            var check = new ElementCheck(problems, "line", id);
            if (network.IndexOfLine(id) < 0)
                check.Fail(field, "The network has no such line.", "Check the id.");
            return check;
        }
    }

    /// <exception cref="InvalidInputException">The network lacks what the objective is made of.</exception>
    public static void RequireData(ReliabilityModel model, SwitchStudy study)
    {
        var compiled = model.Compiled;
        RequiredData.ForIndices(model.Network, compiled.Tally);
        if (study.Objective == SwitchObjective.Ecost && !compiled.HasCosts)
            throw new InvalidInputException(
                "ECOST needs a damage curve for every load.",
                "Add damage curves, or choose another objective."
            );
        if (study.Objective is not (SwitchObjective.Eens or SwitchObjective.Ecost or SwitchObjective.Apse) && compiled.Total.Customers == 0)
            throw new InvalidInputException(
                "The objective counts customers, and no bus has any.",
                "Add customers, or choose another objective."
            );
    }

    private static void CheckSettings(SwitchStudy study, ElementCheck check)
    {
        if (study is { Count: null, Budget: null })
            check.Fail("count", "The study has no limit.", "Give a count, a budget or both.");
        if (study.Curve && study.Count is null or > MaxCurveCount)
            check.Fail("count", $"A curve needs a count of at most {MaxCurveCount}.", "Give one, or leave the curve out.");
        check.NotNegative("count", study.Count);
        check.NotNegative("budget", study.Budget);
        check.NotNegative("default cost", study.DefaultCost);
        check.NotNegative("tabu tenure", study.TabuTenure);
        check.Positive("rebuild", study.Rebuild);
        check.Defined("restoration", study.Restoration);
        check.Defined("objective", study.Objective);
        check.Defined("method", study.Method);
        if (study.Start is { } start)
            check.Defined("start", start);
        foreach (var (field, share) in new[] { ("alpha", study.Alpha), ("beta", study.Beta) })
        {
            if (share is not (>= 0 and <= 1))
                check.Fail(field, $"{share} is not a share.", "Give a number from 0 to 1.");
        }
    }
}
