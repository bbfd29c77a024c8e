using GridPlan.Model.Elements;
using GridPlan.Model.Networks;

namespace GridPlan.Formats.Schema;

internal static class DamageTable
{
    private static readonly Column CustomerClass = Column.Text(
            "customer_class",
            "Empty for every class without a curve of its own.",
            required: false,
            "[customer] class"
        ),
        Hours = Column.Number(
            "hours",
            "The duration of an interruption, in rising order.",
            required: true,
            Unit.Hours,
            "[interruption|failure] time"
        ),
        CostPerKw = Column.Number(
            "cost_per_kw",
            "Its cost for each kW interrupted.",
            required: true,
            Unit.MoneyPerKw,
            "[interruption|failure] cost|damage"
        );

    public static TableSchema Schema { get; } =
        new(
            "damage_curves",
            "Optional: what interruptions cost customers, one row for each point of a curve.",
            CustomerClass,
            Hours,
            CostPerKw
        );

    public static List<DamageCurve> Read(IEnumerable<Fields> rows) =>
        [
            .. rows.Select(ReadPoint)
                .GroupBy(row => row.Class, row => row.Point)
                .Select(points => new DamageCurve { CustomerClass = points.Key, Points = [.. points] }),
        ];

    public static IEnumerable<object?[]> Values(IEnumerable<DamageCurve> curves) =>
        curves.SelectMany(curve => curve.Points.Select(point => new object?[] { curve.CustomerClass, point.Hours, point.CostPerKw }));

    private static (string? Class, DamagePoint Point) ReadPoint(Fields row)
    {
        row.Log.Places.Of("damage curve").Add(row.Place);
        return (row.Text(CustomerClass), new DamagePoint(row.Number(Hours) ?? 0, row.Number(CostPerKw) ?? 0));
    }
}
