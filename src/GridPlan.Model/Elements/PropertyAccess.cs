using System.Reflection;

namespace GridPlan.Model.Elements;

/// <summary>Reads and writes a property through typed delegates: reflection on every value would slow large networks down.</summary>
internal abstract class PropertyAccess
{
    public static PropertyAccess Of(PropertyInfo property) =>
        (PropertyAccess)
            Activator.CreateInstance(typeof(Typed<,>).MakeGenericType(property.DeclaringType!, property.PropertyType), property)!;

    public abstract object? Get(object element);

    public abstract void Set(object element, object? value);

    public abstract bool Differs(object left, object right);

    public abstract double? Number(object element);

    private sealed class Typed<T, TValue>(PropertyInfo property) : PropertyAccess
    {
        private readonly Func<T, TValue> _get = property.GetMethod!.CreateDelegate<Func<T, TValue>>();
        private readonly Action<T, TValue> _set = property.SetMethod!.CreateDelegate<Action<T, TValue>>();

        public override object? Get(object element) => _get((T)element);

        public override void Set(object element, object? value) => _set((T)element, (TValue)value!);

        public override bool Differs(object left, object right) => !EqualityComparer<TValue>.Default.Equals(_get((T)left), _get((T)right));

        public override double? Number(object element) =>
            _get switch
            {
                Func<T, double?> optional => optional((T)element),
                Func<T, double> number => number((T)element),
                _ => (int?)Get(element),
            };
    }
}
