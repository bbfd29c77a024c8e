using GridPlan.Api.Schema;
using GridPlan.Model.Elements;
using GridPlan.Scenarios.Elements;
using HotChocolate.Language;
using HotChocolate.Types.Descriptors;

namespace GridPlan.Api.Changes;

/// <summary>An input type whose fields come from the catalogue's declaration of the record <typeparamref name="T"/>.</summary>
internal abstract class ElementInputType<TInput, T> : GivenInputType<TInput>
    where TInput : ElementInput
{
    protected ElementType ElementType { get; } = ContentTypes.KindOf(typeof(T)).Type();

    /// <param name="withDefault">Whether it has the property's own nullability and default, in place of being optional.</param>
    protected void AddField(IInputObjectTypeDescriptor<TInput> descriptor, ITypeInspector inspector, Field field, bool withDefault)
    {
        if (field.Shape == FieldShape.Amounts)
        {
            var entries = inspector.GetType(typeof(IReadOnlyList<ResourceAmountInput>), false, false);
            AddField(descriptor, field.Name, field.Description, inspector, entries, optional: false).DefaultValue(new ListValueNode([]));
            return;
        }

        var type = inspector.GetReturnType(field.Property);
        var input = AddField(descriptor, field.Name, field.Description, inspector, type, optional: !withDefault || type.IsNullable);
        if (!withDefault || field.IsRequired || field.Get(ElementType.Blank()) is not { } usual)
            return;
        if (usual is System.Collections.IEnumerable and not string)
            input.DefaultValue(new ListValueNode([]));
        else
            input.DefaultValue(usual);
    }
}

internal sealed class AddInputType<T> : ElementInputType<ElementAddition<T>, T>
{
    protected override void Describe(IInputObjectTypeDescriptor<ElementAddition<T>> descriptor, ITypeInspector inspector)
    {
        // The one for actions was released under another name than its record's.
        descriptor.Name(ElementType.Kind() == ElementKind.Action ? "AddActionInput" : $"{typeof(T).Name}Input");
        foreach (var field in ElementType.Fields)
            AddField(descriptor, inspector, field, withDefault: true);
    }

    protected override ElementAddition<T> Create(IReadOnlyDictionary<string, object?> given) => new(given);
}

internal sealed class UpdateInputType<T> : ElementInputType<ElementUpdate<T>, T>
{
    protected override void Describe(IInputObjectTypeDescriptor<ElementUpdate<T>> descriptor, ITypeInspector inspector)
    {
        descriptor.Name($"Update{ElementType.Kind()}Input").Description("Null clears a field, or puts it back to its default.");
        foreach (var field in ElementType.Fields)
            AddField(descriptor, inspector, field, withDefault: field.IsKey);
    }

    protected override ElementUpdate<T> Create(IReadOnlyDictionary<string, object?> given) => new(given);
}

internal sealed class RemoveInputType<T> : ElementInputType<ElementRemoval<T>, T>
{
    protected override void Describe(IInputObjectTypeDescriptor<ElementRemoval<T>> descriptor, ITypeInspector inspector)
    {
        descriptor.Name($"Remove{ElementType.Kind()}Input");
        foreach (var field in ElementType.Fields.Where(field => field.IsKey))
            AddField(descriptor, inspector, field, withDefault: true);
    }

    protected override ElementRemoval<T> Create(IReadOnlyDictionary<string, object?> given) => new(given);
}
