using GridPlan.Grains.Studies;
using HotChocolate.Execution.Configuration;
using Microsoft.Extensions.DependencyInjection;

namespace GridPlan.Api.Studies;

internal static class StudyTypes
{
    /// <summary>
    /// Adds every object and input type of this namespace. A study needs one of its own only where its records' inferred types will not do.
    /// </summary>
    public static IRequestExecutorBuilder AddStudyTypes(this IRequestExecutorBuilder graphQl)
    {
        var types = typeof(StudyTypes)
            .Assembly.GetTypes()
            .Where(type => type.Namespace == typeof(StudyTypes).Namespace)
            .Where(type => type.IsSubclassOf(typeof(ObjectType)) || type.IsSubclassOf(typeof(InputObjectType)));
        foreach (var type in types.OrderBy(type => type.Name, StringComparer.Ordinal))
            graphQl.AddType(type);
        return graphQl;
    }
}

internal sealed class StudyType : ObjectType<Study>
{
    protected override void Configure(IObjectTypeDescriptor<Study> descriptor)
    {
        descriptor.BindFieldsExplicitly();
        foreach (var kind in StudyCatalogue.All)
        {
            var field = descriptor
                .Field(kind.Name)
                .Description(kind.Description)
                .Resolve(context => context.Parent<Study>() is var study && study.Kind == kind ? study.Settings : null)
                .Extend();
            field.Configuration.Type = field.Context.TypeInspector.GetTypeRef(kind.SettingsType, TypeContext.Output);
        }
    }
}

internal sealed class StudyInputType : InputObjectType<Study>
{
    protected override void Configure(IInputObjectTypeDescriptor<Study> descriptor)
    {
        descriptor.BindFieldsExplicitly().OneOf();
        foreach (var kind in StudyCatalogue.All)
        {
            var field = descriptor.Field(kind.Name).Description(kind.Description).Extend();
            field.Configuration.Type = field.Context.TypeInspector.GetTypeRef(kind.SettingsType, TypeContext.Input);
        }

        var input = descriptor.Extend().Configuration;
        input.CreateInstance = values => Study.Of(values.OfType<object>().Single());
        input.GetFieldData = (value, values) =>
        {
            var study = (Study)value;
            foreach (var (index, field) in Fields.Index())
                values[index] = field.Name == study.Kind.Name ? study.Settings : null;
        };
    }
}

internal sealed class StudyResultType : UnionType
{
    protected override void Configure(IUnionTypeDescriptor descriptor)
    {
        var union = descriptor.Name("StudyResult").Extend();
        foreach (var kind in StudyCatalogue.All)
            union.Configuration.Types.Add(union.Context.TypeInspector.GetTypeRef(kind.ResultType, TypeContext.Output));
    }
}
