using GridPlan.Model;
using GridPlan.Model.Networks;

namespace GridPlan.Formats;

/// <summary>The sizes past which an import is refused.</summary>
public static class ImportLimits
{
    /// <summary>For the files of one import together.</summary>
    public const long MaxBytes = 256L << 20;

    /// <summary>For what a workbook unpacks to.</summary>
    public const long MaxUnpackedBytes = 512L << 20;

    internal const int MaxRows = Network.MaxLines;
    internal const int MaxColumns = 4096;

    /// <summary>As much as a spreadsheet's cell holds.</summary>
    internal const int MaxTextLength = 32_767;

    internal const int MaxCellsHeld = 8_000_000;
    internal const int MaxDepth = 32;
    internal const int MaxProblems = 1000;

    internal static void RequireSize(string name, long bytes)
    {
        if (bytes > MaxBytes)
            throw Exceeded(name, $"The input holds {bytes:N0} bytes; the limit is {MaxBytes >> 20} MiB.");
    }

    internal static void RequireRows(string name, int rows, int limit = MaxRows)
    {
        if (rows > limit)
            throw Exceeded(name, $"A table has more than {limit:N0} rows.");
    }

    /// <summary>For the formats whose cells are all held at once.</summary>
    internal static void RequireCells(string name, long cells)
    {
        if (cells > MaxCellsHeld)
            throw Exceeded(name, $"The workbook has more than {MaxCellsHeld:N0} cells.");
    }

    internal static InvalidInputException Exceeded(string name, string message) =>
        new([new InputProblem(message, "Split it, or remove what the study does not need.") { File = name }]);
}
