namespace GridPlan.Solvers.Districting.Enumeration;

/// <summary>
/// Shares districts out among separate pieces and picks a division of each, in every way that could add to some layers.
/// A choice is dropped as soon as even the least objectives of the remaining pieces could not save it.
/// </summary>
/// <param name="layers">Where the results go.</param>
/// <param name="carryOn">Called for each choice made; false stops the work.</param>
internal sealed class DivisionCombiner(ParetoLayers<Division> layers, Func<bool> carryOn)
{
    private Division[] _chosen = [];

    // By piece and spare districts: the least that this piece and all later ones can add.
    private (double Deviation, double Compactness)[] _least = [];
    private int _width;

    /// <summary>The pieces, whose divisions must be known for every count that they can get.</summary>
    public List<BusRegion> Pieces { get; } = [];

    /// <param name="district">A district to go with the pieces, if any.</param>
    /// <param name="deviation">That district's deviation.</param>
    /// <param name="compactness">That district's compactness.</param>
    /// <param name="spare">The districts to share out beyond the fewest that each piece needs.</param>
    public void Combine(ReadOnlySpan<int> district, double deviation, double compactness, int spare)
    {
        _width = spare + 1;
        if (_chosen.Length < Pieces.Count)
            _chosen = new Division[2 * Pieces.Count];
        if (_least.Length < (Pieces.Count + 1) * _width)
            _least = new (double, double)[2 * (Pieces.Count + 1) * _width];
        FillLeast();
        if (IsPromising(0, spare, deviation, compactness))
            Choose(district, 0, spare, deviation, compactness);
    }

    private void FillLeast()
    {
        _least.AsSpan(0, (Pieces.Count + 1) * _width).Fill((double.PositiveInfinity, double.PositiveInfinity));
        _least[Pieces.Count * _width] = (0, 0);
        for (var index = Pieces.Count - 1; index >= 0; index--)
        {
            var piece = Pieces[index];
            for (var extra = 0; extra < _width && piece.Fewest + extra <= piece.Most; extra++)
            {
                if (piece.ByCount[piece.Fewest + extra] is not { } divisions)
                    continue;
                for (var spare = extra; spare < _width; spare++)
                {
                    var later = _least[(index + 1) * _width + spare - extra];
                    ref var least = ref _least[index * _width + spare];
                    least.Deviation = double.MinNative(least.Deviation, divisions.LeastDeviation + later.Deviation);
                    least.Compactness = double.MinNative(least.Compactness, divisions.LeastCompactness + later.Compactness);
                }
            }
        }
    }

    private bool IsPromising(int index, int spare, double deviation, double compactness)
    {
        var least = _least[index * _width + spare];
        return double.IsFinite(least.Deviation) && !layers.RulesOut(deviation + least.Deviation, compactness + least.Compactness);
    }

    private void Choose(ReadOnlySpan<int> district, int index, int spare, double deviation, double compactness)
    {
        if (index == Pieces.Count)
        {
            if (layers.Admits(deviation, compactness))
                layers.Add(new(deviation, compactness, new(district.ToArray(), _chosen[..index])));
            return;
        }

        var piece = Pieces[index];
        for (var extra = 0; extra <= spare && piece.Fewest + extra <= piece.Most && carryOn(); extra++)
        {
            if (piece.ByCount[piece.Fewest + extra] is not { } divisions)
                continue;
            if (!IsPromising(index + 1, spare - extra, deviation + divisions.LeastDeviation, compactness + divisions.LeastCompactness))
                continue;
            foreach (var option in divisions.Options)
            {
                if (!IsPromising(index + 1, spare - extra, deviation + option.Deviation, compactness + option.Compactness))
                    continue;
                _chosen[index] = option.Item;
                Choose(district, index + 1, spare - extra, deviation + option.Deviation, compactness + option.Compactness);
            }
        }
    }
}
