using HotChocolate.Internal;
using HotChocolate.Types.Descriptors;

namespace GridPlan.Api.Schema;

/// <summary>An input type whose fields come from a catalogue and not from properties. It tells a field left out from a null.</summary>
internal abstract class GivenInputType<T> : InputObjectType<T>
    where T : class
{
    protected sealed override void Configure(IInputObjectTypeDescriptor<T> descriptor)
    {
        descriptor.BindFieldsExplicitly();
        Describe(descriptor, descriptor.Extend().Context.TypeInspector);
        descriptor
            .Extend()
            .OnBeforeCreate(configuration =>
            {
                configuration.CreateInstance = values => Create(Given(values));
                configuration.GetFieldData = (_, _) => throw new NotSupportedException($"{Name} is never written out.");
            });
    }

    protected abstract void Describe(IInputObjectTypeDescriptor<T> descriptor, ITypeInspector inspector);

    /// <param name="given">The fields that the caller gave or that have a default.</param>
    protected abstract T Create(IReadOnlyDictionary<string, object?> given);

    protected static IInputFieldDescriptor AddField(
        IInputObjectTypeDescriptor<T> descriptor,
        string name,
        string? description,
        ITypeInspector inspector,
        IExtendedType type,
        bool optional
    )
    {
        var field = descriptor.Field(name).Description(description);
        field
            .Extend()
            .OnBeforeCreate(configuration =>
            {
                var runtime = type.Source;
                if (optional && runtime.IsValueType && Nullable.GetUnderlyingType(runtime) is null)
                    runtime = typeof(Nullable<>).MakeGenericType(runtime);
                configuration.Type = TypeReference.Create(inspector.ChangeNullability(type, optional), TypeContext.Input);
                configuration.RuntimeType = optional ? typeof(Optional<>).MakeGenericType(runtime) : runtime;
            });
        return field;
    }

    private Dictionary<string, object?> Given(object?[] values) =>
        Fields
            .Select(field => (field.Name, Value: values[field.Index]))
            .Where(field => field.Value is not IOptional { HasValue: false })
            .ToDictionary(field => field.Name, field => field.Value is IOptional optional ? optional.Value : field.Value);
}
