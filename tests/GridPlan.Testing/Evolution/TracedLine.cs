using GridPlan.Model.Networks;

namespace GridPlan.Testing;

/// <summary>A line, and the stretches of older lines that it consists of.</summary>
internal sealed record TracedLine(Line Line, IReadOnlyList<(string OldId, LinePiece Piece)> Origins)
{
    public TracedLine Reversed() =>
        new(Line with { From = Line.To, To = Line.From, FromDevice = Line.ToDevice, ToDevice = Line.FromDevice }, [.. OriginsAt(1, 0)]);

    /// <summary>Its origins once it lies between these shares of another line.</summary>
    public IEnumerable<(string OldId, LinePiece Piece)> OriginsAt(double start, double end) =>
        Origins.Select(origin =>
            (
                origin.OldId,
                origin.Piece with
                {
                    NewStart = double.Lerp(start, end, origin.Piece.NewStart),
                    NewEnd = double.Lerp(start, end, origin.Piece.NewEnd),
                }
            )
        );

    /// <summary>The origins of its part between two shares.</summary>
    public IEnumerable<(string OldId, LinePiece Piece)> OriginsWithin(double start, double end)
    {
        foreach (var (oldId, piece) in Origins)
        {
            var (first, last) = (Math.Clamp(piece.NewStart, start, end), Math.Clamp(piece.NewEnd, start, end));
            double OldAt(double share) =>
                double.Lerp(piece.OldStart, piece.OldEnd, (share - piece.NewStart) / (piece.NewEnd - piece.NewStart));
            if (Math.Abs(last - first) > 1e-9)
                yield return (oldId, new("", OldAt(first), OldAt(last), (first - start) / (end - start), (last - start) / (end - start)));
        }
    }
}
