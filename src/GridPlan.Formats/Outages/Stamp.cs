using System.Globalization;
using GridPlan.Formats.Tables;
using GridPlan.Formats.Words;

namespace GridPlan.Formats.Outages;

/// <summary>How far the spelling of a date settles which number is which.</summary>
internal enum DateShape : byte
{
    /// <summary>A time of day alone.</summary>
    None,
    YearMonthDay,

    /// <summary>Day and month in either order, then the year.</summary>
    YearLast,

    /// <summary>As in 24-03-04, where the year may stand at either end.</summary>
    Open,
}

/// <summary>A date, a time of day or both, as written. The three numbers of the date stand in the order that its shape says.</summary>
internal readonly record struct Stamp(DateShape Shape, int First, int Second, int Third, int? SecondOfDay, int? OffsetMinutes)
{
    private const int SecondsPerDay = 86_400;

    public bool HasDate => Shape != DateShape.None;

    /// <summary>The order that this date alone proves.</summary>
    public DateOrder? ProvenOrder =>
        Shape != DateShape.YearLast ? null
        : First > 12 && Second <= 12 ? DateOrder.DayFirst
        : Second > 12 && First <= 12 ? DateOrder.MonthFirst
        : null;

    public bool NeedsOrder => Shape == DateShape.Open || (Shape == DateShape.YearLast && First != Second);

    /// <summary>Null for a cell that is no date and no time.</summary>
    public static Stamp? Parse(Cell cell)
    {
        if (cell.Moment != default)
            return Of(cell.Moment);
        var text = cell.Text.Span;
        if (cell.Kind == CellKind.Unusable || text.Length is 0 or > 60)
            return null;
        var isNumber = text.Length > 4 && text.IndexOfAny(":/- ") < 0 || cell.Kind == CellKind.Number;
        if (isNumber && NumberText.Parse(text) is { IsNumber: true } number && text.Count('.') + text.Count(',') <= 1)
            return OfNumber(number.WithPoint ?? number.WithComma!.Value, ReferenceEquals(cell.Shown, Measure.ShownAsClock));
        return StampText.Parse(text);
    }

    /// <summary>Null for a day that the calendar lacks, or a year before 1950 or after 2199.</summary>
    public DateTime? Date(DateOrder order)
    {
        var (year, month, day) =
            Shape == DateShape.YearMonthDay || (order == DateOrder.YearFirst && Third < 100) ? (First, Second, Third)
            : order == DateOrder.MonthFirst ? (Third, First, Second)
            : (Third, Second, First);
        if (year < 100)
            year += year < 70 ? 2000 : 1900;
        return year is >= 1950 and < 2200 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month)
            ? new DateTime(year, month, day)
            : null;
    }

    private static Stamp Of(DateTime moment, int? offsetMinutes = null) =>
        new(DateShape.YearMonthDay, moment.Year, moment.Month, moment.Day, (int)Math.Round(moment.TimeOfDay.TotalSeconds), offsetMinutes);

    /// <summary>The ranges of a spreadsheet's days, Unix time and digits without separators do not meet for any date since 1974.</summary>
    private static Stamp? OfNumber(double number, bool isClock) =>
        number switch
        {
            >= 0 and <= 1 when isClock => new(DateShape.None, 0, 0, 0, (int)Math.Round(number * SecondsPerDay), null),
            >= 20_000 and < 80_000 => Of(DateTime.FromOADate(number)),
            >= 1e8 and < 4e9 => Of(DateTime.UnixEpoch.AddSeconds(number), 0),
            >= 2.2e11 and < 4e12 => Of(DateTime.UnixEpoch.AddMilliseconds(number), 0),
            >= 1e7 and < 1e14 when double.IsInteger(number) => StampText.Parse(number.ToString("0", CultureInfo.InvariantCulture)),
            _ => null,
        };
}
