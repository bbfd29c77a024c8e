using System.Collections;
using GridPlan.Model.Elements;

namespace GridPlan.Model.Portfolios;

/// <summary>Finds everything wrong with a portfolio in one pass, naming fields as its JSON file does.</summary>
internal sealed class PortfolioValidation(Portfolio portfolio, Dictionary<string, int> actionIndex, List<InputProblem> problems)
{
    private const int ActionsNamedInCycle = 12;

    /// <returns>Each action's position by its id.</returns>
    public static Dictionary<string, int> Validate(Portfolio portfolio)
    {
        var dependencies = portfolio.Actions.Sum(action => (long)action.Requires.Count);
        RequireSize(portfolio.Years.Length, portfolio.Actions.Length, portfolio.Resources.Length, dependencies);

        var problems = new List<InputProblem>();
        var actionIndex = ElementCheck.IndexIds(problems, portfolio.Actions, action => action.Id, "action");
        var validation = new PortfolioValidation(portfolio, actionIndex, problems);
        validation.CheckYears();
        for (var i = 0; i < portfolio.Actions.Length; i++)
            validation.CheckAction(i);
        validation.CheckCycles();
        InvalidInputException.ThrowIfAny(problems);
        return actionIndex;
    }

    public static void RequireSize(int years, int actions, int resources, long dependencies)
    {
        if (years <= 0)
            throw new InvalidInputException("The portfolio has no years.", "Add at least one.");
        if (actions <= 0)
            throw new InvalidInputException("The portfolio has no actions.", "Add at least one.");
        Require(years, Portfolio.MaxYears, "years");
        Require(actions, Portfolio.MaxActions, "actions");
        Require(resources, Portfolio.MaxResources, "resources");
        Require((long)actions * years, Portfolio.MaxActionYears, "actions times years");
        Require(dependencies * years, Portfolio.MaxActionYears, "dependencies times years");

        static void Require(long size, int limit, string what)
        {
            if (size > limit)
                throw new InvalidInputException($"The portfolio has {size:N0} {what}; the limit is {limit:N0}.", "Make it smaller.");
        }
    }

    private void CheckYears()
    {
        CheckRanges(PortfolioTypes.Terms, PortfolioTerms.Of(portfolio), new ElementCheck(problems, "portfolio", null));
        foreach (var (index, year) in portfolio.Years.Index())
        {
            var check = new ElementCheck(problems, "year", $"{index + 1}", index);
            CheckRanges(PortfolioTypes.Year, NumberedYear.Of(year, index), check);
            foreach (var resource in portfolio.Resources)
            {
                if (!year.Budgets.ContainsKey(resource))
                    check.Fail("budgets", $"No budget for resource '{resource}', which other years have.", "Give one; 0 allows no use.");
                else if (string.IsNullOrWhiteSpace(resource))
                    check.Fail("budgets", "A resource has no name.", "Name it.");
            }
        }
    }

    private void CheckAction(int index)
    {
        var action = portfolio.Actions[index];
        var check = new ElementCheck(problems, "action", action.Id, index);
        foreach (var field in PortfolioTypes.Action.Fields.Where(field => field.Shape != FieldShape.Amounts))
        {
            var length = field.Shape.IsSeries() ? ((IEnumerable?)field.Get(action))?.Cast<object?>().Count() : null;
            if (length is not null && length != portfolio.Years.Length)
            {
                var cause = $"Its length is {length}, but the number of years is {portfolio.Years.Length}.";
                check.Fail(field.Name, cause, "Give one entry for each year.");
            }

            field.CheckRange(action, check, field.Name);
        }

        foreach (var field in PortfolioTypes.Action.Fields.Where(field => field.Shape == FieldShape.Amounts))
        {
            var resources = ((IReadOnlyDictionary<string, double>?)field.Get(action))?.Keys ?? [];
            foreach (var resource in resources.Where(resource => !portfolio.Resources.Contains(resource)))
                check.Fail(field.Name, $"Unknown resource '{resource}'.", "Give it a budget in every year or correct the name.");
            field.CheckRange(action, check, field.Name);
        }

        var required = new HashSet<string>();
        foreach (var requirement in action.Requires)
        {
            if (!actionIndex.ContainsKey(requirement.Action))
                check.Fail("requires", $"Unknown action '{requirement.Action}'.", "Add the action or correct the id.");
            else if (!required.Add(requirement.Action))
                check.Fail("requires", $"Action '{requirement.Action}' is required twice.", "Keep one ratio.");
            check.Positive("requires.ratio", requirement.Ratio);
        }
    }

    private static void CheckRanges(ElementType type, object element, ElementCheck check)
    {
        foreach (var field in type.Fields)
            field.CheckRange(element, check, field.Name);
    }

    /// <summary>A depth-first search with its own stack, since a chain of dependencies may be thousands long.</summary>
    private void CheckCycles()
    {
        var actions = portfolio.Actions;
        var requirementsFollowed = new int[actions.Length];
        var placeOnPath = new int?[actions.Length];
        var path = new List<int>();
        for (var root = 0; root < actions.Length; root++)
        {
            Enter(root);
            while (path.Count > 0)
            {
                var action = path[^1];
                if (requirementsFollowed[action] == actions[action].Requires.Count)
                {
                    placeOnPath[action] = null;
                    path.RemoveAt(path.Count - 1);
                }
                else if (actionIndex.TryGetValue(actions[action].Requires[requirementsFollowed[action]++].Action, out var required))
                {
                    if (placeOnPath[required] is { } start)
                        ReportCycle(path, start);
                    else
                        Enter(required);
                }
            }
        }

        void Enter(int action)
        {
            placeOnPath[action] = path.Count;
            path.Add(action);
        }
    }

    private void ReportCycle(List<int> path, int start)
    {
        var names = path.Skip(start).Take(ActionsNamedInCycle).Select(action => $"'{portfolio.Actions[action].Id}'").ToList();
        if (path.Count - start > names.Count)
            names.Add($"{path.Count - start - names.Count:N0} more");
        new ElementCheck(problems, "action", portfolio.Actions[path[start]].Id, path[start]).Fail(
            "requires",
            $"The dependencies form a cycle: {string.Join(" -> ", names)} -> {names[0]}.",
            "Remove one of them."
        );
    }
}
