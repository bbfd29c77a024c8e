using System.Text.Json;
using GridPlan.Model;
using GridPlan.Model.Portfolios;
using GridPlan.Solvers.Portfolios;

namespace GridPlan.Cli.Commands.Portfolios;

/// <summary>Reads the <c>plan</c> of a JSON result, so that a result can be edited and handed back.</summary>
internal static class PlanFile
{
    private const string Shape = """Write { "plan": { "ACTION": [count in each year] } }.""";

    public static Portfolio Apply(string path, Portfolio portfolio)
    {
        try
        {
            using var stream = File.OpenRead(path.Length > 0 ? path : throw new InvalidInputException("--plan names no file."));
            using var document = JsonDocument.Parse(stream);
            return portfolio.WithPlan(Read(document.RootElement));
        }
        catch (JsonException error)
        {
            throw new InvalidInputException([new("This is not valid JSON.", Shape) { File = path, Row = (int?)error.LineNumber + 1 }]);
        }
        catch (InvalidInputException invalid)
        {
            throw new InvalidInputException([.. invalid.Problems.Select(problem => problem with { File = path })]);
        }
    }

    private static List<ActionCounts> Read(JsonElement root)
    {
        var actions = (Member(root, "plan"), Member(root, "actions")) switch
        {
            ({ ValueKind: JsonValueKind.Object } byAction, _) => byAction
                .EnumerateObject()
                .Select(action => (Id: action.Name, Counts: action.Value))
                .ToList(),

            // As --output writes it.
            (_, { ValueKind: JsonValueKind.Array } list) when list.EnumerateArray().All(HasCounts) =>
            [
                .. list.EnumerateArray().Select(entry => (Member(entry, "action").ToString(), Member(entry, "counts"))),
            ],
            _ => throw new InvalidInputException("The file holds no plan.", Shape),
        };
        List<InputProblem> problems =
        [
            .. actions
                .Where(action => action.Counts.ValueKind != JsonValueKind.Array || !action.Counts.EnumerateArray().All(IsCount))
                .Select(action => new InputProblem("The counts are not a list of whole numbers.", Shape)
                {
                    ElementKind = "action",
                    ElementId = action.Id,
                }),
        ];
        if (problems.Count > 0)
            throw new InvalidInputException(problems);
        return actions.ConvertAll(action => new ActionCounts { Action = action.Id, Counts = CountsOf(action.Counts) });
    }

    private static bool HasCounts(JsonElement entry) => Member(entry, "counts").ValueKind != JsonValueKind.Undefined;

    private static JsonElement Member(JsonElement value, string name) =>
        value.ValueKind == JsonValueKind.Object && value.TryGetProperty(name, out var member) ? member : default;

    private static bool IsCount(JsonElement count) =>
        count.ValueKind == JsonValueKind.Number && Math.Abs(count.GetDouble()) <= int.MaxValue && double.IsInteger(count.GetDouble());

    private static int[] CountsOf(JsonElement counts) => [.. counts.EnumerateArray().Select(count => (int)count.GetDouble())];
}
