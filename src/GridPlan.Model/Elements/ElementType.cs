using System.Reflection;

namespace GridPlan.Model.Elements;

/// <summary>Describes one kind of element: a part of a model that is validated, stored, changed and merged as one, under an id.</summary>
internal abstract class ElementType(Type record, string name, string table, string description, IReadOnlyList<Field> fields)
{
    private static readonly Func<object, object> Clone = typeof(object)
        .GetMethod(nameof(MemberwiseClone), BindingFlags.Instance | BindingFlags.NonPublic)!
        .CreateDelegate<Func<object, object>>();

    public Type Record => record;

    /// <summary>As messages have it: <c>bus</c>.</summary>
    public string Name => name;

    /// <summary>The name of its table, and of its list in JSON: <c>buses</c>.</summary>
    public string Table => table;

    public string Description => description;

    /// <summary>One for each of the record's properties, in the order of its table's columns.</summary>
    public IReadOnlyList<Field> Fields => fields;

    /// <summary>Whether a model has exactly one, whose id is the type's name.</summary>
    public bool IsSingle { get; } = !fields.Any(field => field.IsKey);

    /// <summary>What adding or removing one makes stale.</summary>
    public Outdates Outdates { get; init; } = Outdates.Everything;

    /// <summary>Its type's most rows; null leaves it to the limits of a file.</summary>
    public int? MaxCount { get; init; }

    public abstract string IdOf(object element);

    /// <summary>An element with every default, to be filled by <see cref="Field.Initialise"/>.</summary>
    public abstract object Blank();

    /// <summary>An array whose run-time type is that of the record.</summary>
    public abstract object[] ToArray(IEnumerable<object> elements);

    public static T Copy<T>(T element)
        where T : notnull => (T)Clone(element);

    public Field? FindField(string fieldName) => fields.FirstOrDefault(field => field.Name == fieldName);

    /// <summary>What the change from one to the other makes stale. Null stands for an element that is absent.</summary>
    public Outdates OutdatedBy(object? before, object? after)
    {
        if (ReferenceEquals(before, after))
            return Outdates.Nothing;
        if (before is null || after is null)
            return Outdates;
        var outdated = Outdates.Nothing;
        for (var i = 0; i < fields.Count; i++)
        {
            if (fields[i].Differs(before, after))
                outdated |= fields[i].Outdates;
        }

        return outdated;
    }
}

/// <inheritdoc />
internal sealed class ElementType<T>(string name, string table, string description, Field<T>[] fields)
    : ElementType(typeof(T), name, table, description, fields)
    where T : class
{
    /// <summary>Null for a type that has no key.</summary>
    public Func<T, string>? Id { get; init; }

    public override string IdOf(object element) => IsSingle ? Name : Id!((T)element);

    public override object Blank() => Activator.CreateInstance<T>();

    public override object[] ToArray(IEnumerable<object> elements) => elements.Cast<T>().ToArray();
}

internal static class FieldEdits
{
    /// <summary>A copy of the element with one field set.</summary>
    public static T With<T>(this Field field, T element, object? value)
        where T : notnull
    {
        var copy = ElementType.Copy(element);
        field.Initialise(copy, value);
        return copy;
    }
}
