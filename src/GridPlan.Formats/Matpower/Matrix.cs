namespace GridPlan.Formats.Matpower;

/// <summary>One of a case's matrices. Rows count from 0 and columns, as in MATPOWER's manual, from 1.</summary>
internal sealed class Matrix
{
    public List<double> Values { get; } = [];

    /// <summary>By row: the row of the file that it starts on.</summary>
    public List<int> FileRows { get; } = [];

    public int Width { get; set; }

    public int Height => FileRows.Count;

    public double this[int row, int column]
    {
        get => Values[row * Width + column - 1];
        set => Values[row * Width + column - 1] = value;
    }
}

internal static class BusColumn
{
    public const int Number = 1,
        Type = 2,
        Pd = 3,
        Qd = 4,
        Gs = 5,
        Bs = 6,
        BaseKv = 10,
        Vmax = 12;
}

internal static class BranchColumn
{
    public const int From = 1,
        To = 2,
        R = 3,
        X = 4,
        B = 5,
        RateA = 6,
        Tap = 9,
        Shift = 10,
        Status = 11;
}

internal static class GenColumn
{
    public const int Bus = 1,
        Pg = 2,
        Qg = 3,
        Vg = 6,
        Status = 8;
}
