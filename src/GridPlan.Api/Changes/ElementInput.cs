using GridPlan.Model;
using GridPlan.Model.Elements;
using GridPlan.Scenarios.Changes;
using GridPlan.Scenarios.Elements;

namespace GridPlan.Api.Changes;

/// <summary>The fields of an element that a caller gave, by name.</summary>
internal abstract class ElementInput(Type record, IReadOnlyDictionary<string, object?> given)
{
    private readonly ElementKind _kind = ContentTypes.KindOf(record);

    public string Id
    {
        get
        {
            var keyed = _kind.Type().Blank();
            foreach (var key in _kind.Type().Fields.Where(candidate => candidate.IsKey))
                key.Initialise(keyed, given[key.Name]);
            return _kind.Type().IdOf(keyed);
        }
    }

    public UpdateElement ToUpdate() => Change.Update(_kind, Id, Values(field => !field.IsKey));

    public AddElement ToAddition()
    {
        var values = Values(_ => true).ToList();
        if (values.CountBy(value => value.Field).FirstOrDefault(count => count.Value > 1).Key is { } repeated)
            throw new InvalidInputException([new ElementKey(_kind, Id).Problem("It is given twice.", "Keep one.", repeated)]);
        return new(_kind, Id, Change.Update(_kind, Id, values).Fields);
    }

    /// <summary>Each entry of a map is a field of its own.</summary>
    private IEnumerable<(string Field, object? Value)> Values(Func<Field, bool> wanted) =>
        _kind
            .Type()
            .Fields.Where(field => wanted(field) && given.ContainsKey(field.Name))
            .SelectMany(field =>
                given[field.Name] is IEnumerable<ResourceAmountInput> amounts
                    ? amounts.Select(entry => ($"{field.Name}.{entry.Resource}", (object?)entry.Amount))
                    : [(field.Name, given[field.Name])]
            );
}

// The schema tells its input types apart by their run-time types.
internal sealed class ElementAddition<T>(IReadOnlyDictionary<string, object?> given) : ElementInput(typeof(T), given);

internal sealed class ElementUpdate<T>(IReadOnlyDictionary<string, object?> given) : ElementInput(typeof(T), given);

internal sealed class ElementRemoval<T>(IReadOnlyDictionary<string, object?> given) : ElementInput(typeof(T), given);

/// <summary>One resource's cost or budget. A null amount removes the entry; resources that are not named stay as they are.</summary>
internal sealed record ResourceAmountInput(string Resource, double? Amount);
