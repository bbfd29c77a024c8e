using System.Text.Json;
using HotChocolate.Language;

namespace GridPlan.Api.Tests.Access;

/// <summary>
/// A valid call of one root field, written from the schema alone, so that a new field is walked without anyone listing it.
/// </summary>
internal sealed record RootOperation(string Kind, string Field, string Document, bool NamesAnId)
{
    /// <param name="idOf">A valid id for a root field and the name of an argument or input field.</param>
    public static IEnumerable<RootOperation> AllOf(string sdl, Func<string, string, string> idOf)
    {
        var types = Utf8GraphQLParser
            .Parse(sdl, ParserOptions.Trusted)
            .Definitions.OfType<ITypeDefinitionNode>()
            .ToDictionary(type => ((NamedSyntaxNode)type).Name.Value);
        foreach (var kind in new[] { "Query", "Subscription", "Mutation" })
        {
            foreach (var field in ((ObjectTypeDefinitionNode)types[kind]).Fields)
            {
                var namesAnId = false;
                var arguments = Required(field.Arguments);
                var selection = kind == "Mutation" ? "errors { __typename }" : "__typename";
                var document = $"{kind.ToLowerInvariant()} {{ {field.Name}{(arguments == "" ? "" : $"({arguments})")} {{ {selection} }} }}";
                yield return new(kind, field.Name.Value, document, namesAnId);

                string Required(IEnumerable<InputValueDefinitionNode> inputs) =>
                    string.Join(
                        ", ",
                        inputs
                            .Where(input =>
                                input is { Type: NonNullTypeNode, DefaultValue: null } || input.Name.Value == "networkVersionId"
                            )
                            .Select(input => $"{input.Name}: {Value(input.Name.Value, input.Type.NamedType().Name.Value)}")
                    );

                // A single value stands for a list of one.
                string Value(string name, string type)
                {
                    namesAnId |= type == "ID";
                    return type switch
                    {
                        "ID" => $"\"{idOf(field.Name.Value, name)}\"",
                        "String" => "\"text\"",
                        "Boolean" => "false",
                        "Int" or "Float" => "1",
                        "ChangeInput" => """{ updateBus: { id: "A1", pKw: 1 } }""",
                        "StudyInput" => "{ reliability: {} }",
                        "FileInput" => field.Name.Value.EndsWith("Portfolio", StringComparison.Ordinal)
                            ? FileOf("portfolio.json", File.ReadAllText(Repository.PathOf("scenarios/loss-reduction/portfolio.json")))
                        : name == "file" ? FileOf("empty.json", "{}")
                        : $"[{FileOf("buses.csv", Buses)}, {FileOf("lines.csv", Lines)}]",
                        _ when types[type] is EnumTypeDefinitionNode choices => choices.Values[0].Name.Value,
                        _ => $"{{ {Required(((InputObjectTypeDefinitionNode)types[type]).Fields)} }}",
                    };
                }
            }
        }
    }

    private static string FileOf(string name, string content) => $"{{ name: \"{name}\", content: {JsonSerializer.Serialize(content)} }}";
}
