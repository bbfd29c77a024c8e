using System.Net;
using GridPlan.Api.Errors;
using GridPlan.Api.Schema;
using HotChocolate.Execution;
using HotChocolate.Language;

namespace GridPlan.Api.Limits;

/// <summary>Estimates, before anything is read, how many values an operation's answer could hold.</summary>
internal sealed class QueryCost(ISchemaDefinition schema, DocumentNode document, IVariableValueCollection variables)
{
    private const int ElementsInNetwork = 10_000;
    private const int ItemsInOtherList = 10;

    private readonly Dictionary<string, double> _fragments = [];

    public static Func<RequestDelegate, RequestDelegate> Limit(int maxCost) =>
        next =>
            context =>
            {
                var operation = context.GetOperation();
                var cost = context.VariableValues.Sum(variables =>
                    new QueryCost(context.Schema, operation.Document, variables).Of(operation.Definition.SelectionSet, operation.RootType)
                );
                if (cost <= maxCost)
                    return next(context);

                var refusal = RejectedException.PastLimit(
                    HttpStatusCode.BadRequest,
                    $"The query could return {cost:N0} values, and the limit is {maxCost:N0}. Ask for smaller pages, or nest fewer lists."
                );
                context.Result = OperationResult.FromError(ErrorBuilder.New().SetMessage(refusal.Message).SetCode(refusal.Code).Build());
                context.Result.ContextData = context.Result.ContextData.SetItem(ExecutionContextData.ValidationErrors, true);
                return ValueTask.CompletedTask;
            };

    private double Of(SelectionSetNode selections, ITypeDefinition parent) =>
        selections.Selections.Sum(selection =>
            selection switch
            {
                FieldNode field => Of(field, parent),
                InlineFragmentNode inline => Of(
                    inline.SelectionSet,
                    inline.TypeCondition is { } type ? schema.Types[type.Name.Value] : parent
                ),
                _ => OfFragment(((FragmentSpreadNode)selection).Name.Value),
            }
        );

    private double Of(FieldNode node, ITypeDefinition parent) =>
        node.SelectionSet is { } selections
        && parent is IComplexTypeDefinition type
        && type.Fields.TryGetField(node.Name.Value, out var field)
            ? 1 + Items(node, field) * Of(selections, field.Type.NamedType())
            : 1;

    private double OfFragment(string name)
    {
        if (_fragments.TryGetValue(name, out var known))
            return known;
        var fragment = document.Definitions.OfType<FragmentDefinitionNode>().First(definition => definition.Name.Value == name);
        return _fragments[name] = Of(fragment.SelectionSet, schema.Types[fragment.TypeCondition.Name.Value]);
    }

    /// <summary>A page is counted at its connection, so the lists inside a connection count once.</summary>
    private int Items(FieldNode node, IOutputFieldDefinition field) =>
        field.Name switch
        {
            _ when field.Arguments.ContainsName("first") => PageSize(node),
            _ when !field.Type.IsListType() => 1,
            "nodes" or "edges" => 1,
            "buses" or "lines" or "loadPoints" or "equipment" => Math.Min(Elements(node), Taken(node)),
            _ => ItemsInOtherList,
        };

    private int Elements(FieldNode node) => Argument(node, "ids") is ListValueNode ids ? ids.Items.Count : ElementsInNetwork;

    private int Taken(FieldNode node) => Argument(node, SlicedLists.Take) is IntValueNode take ? Math.Max(0, take.ToInt32()) : int.MaxValue;

    private int PageSize(FieldNode node) =>
        (Argument(node, "first") as IntValueNode ?? Argument(node, "last") as IntValueNode) is { } size
            ? Math.Clamp(size.ToInt32(), 1, Paging.MaxPageSize)
            : Paging.DefaultPageSize;

    private IValueNode? Argument(FieldNode node, string name) =>
        node.Arguments.FirstOrDefault(given => given.Name.Value == name)?.Value switch
        {
            VariableNode variable => variables.TryGetValue<IValueNode>(variable.Name.Value, out var value) ? value : null,
            var literal => literal,
        };
}
