using GridPlan.Model.Elements;
using GridPlan.Model.Networks;

namespace GridPlan.Scenarios.Reimports;

/// <summary>The tables and columns that an export has. An empty one that it has still says something: that there is nothing.</summary>
/// <param name="Names">A table's name, and <c>table.field</c> for each of its columns.</param>
internal sealed record GivenData(IReadOnlyList<string> Names)
{
    public static GivenData Where(Func<ElementType, bool> hasTable, Func<ElementType, Field, bool> hasColumn) =>
        new([
            .. ElementTypes
                .OfNetwork.Where(hasTable)
                .SelectMany(type =>
                    type.Fields.Where(field => hasColumn(type, field)).Select(field => NameOf(type, field)).Prepend(type.Table)
                ),
        ]);

    /// <summary>Judged by the values, for a format that has no columns to go by.</summary>
    public static GivenData In(Network export) =>
        Where(
            type => export.Parts[type].Count > 0,
            (type, field) => type.Blank() is var blank && export.Parts[type].Any(element => field.Differs(element, blank))
        );

    public bool Has(ElementType type) => Names.Contains(type.Table);

    public bool Has(ElementType type, Field field) => field.IsRequired || Names.Contains(NameOf(type, field));

    private static string NameOf(ElementType type, Field field) => $"{type.Table}.{field.Name}";
}
