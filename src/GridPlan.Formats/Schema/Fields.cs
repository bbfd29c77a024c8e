using GridPlan.Formats.Reading;

namespace GridPlan.Formats.Schema;

/// <summary>
/// One element as a file gives it: a table's row or a JSON object. A value that is absent is null; one that cannot be read,
/// or is required and absent, is also logged.
/// </summary>
internal abstract class Fields(ImportLog log)
{
    public ImportLog Log => log;

    public abstract Place Place { get; }

    public abstract bool IsTableRow { get; }

    public abstract string? Text(Column column);

    public abstract double? Number(Column column);

    public abstract bool Flag(Column column);

    public abstract List<double>? Numbers(Column column);

    /// <summary>A table cannot tell a gap from the end of a series, so there the series is filled up to its length with nulls.</summary>
    public abstract List<double?>? NumbersWithGaps(Column column, int length);

    public abstract List<string>? Texts(Column column);

    public abstract List<KeyValuePair<string, double>> Amounts(Column column);

    public abstract void Fail(Column column, string message, string? remedy);

    /// <summary>The rows nested in this one, as only JSON has them.</summary>
    public virtual IEnumerable<Fields> Children() => [];

    /// <summary>For a value that the model cannot leave open. The report says how often zero was taken.</summary>
    public double NumberOrZero(Column column)
    {
        if (Number(column) is { } number)
            return number;
        log.ZerosAssumed[column.Name] = log.ZerosAssumed.GetValueOrDefault(column.Name) + 1;
        return 0;
    }

    /// <summary>The position of the value among the column's choices; the first where there is no value.</summary>
    public virtual int Choice(Column column)
    {
        if (Text(column) is not { } text)
            return 0;
        var index = Array.IndexOf(column.Choices, text.ToLowerInvariant());
        if (index < 0)
            Fail(column, $"{Spelling.Quote(text)} is unknown.", Spelling.Suggest(text, column.Choices));
        return Math.Max(index, 0);
    }

    public int? Whole(Column column, double? value)
    {
        if (value is not { } number)
            return null;
        if (double.IsInteger(number) && Math.Abs(number) <= int.MaxValue)
            return (int)number;
        Fail(column, $"{number} is not a usable whole number.", "Give a whole number.");
        return null;
    }
}
