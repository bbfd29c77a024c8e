using GridPlan.Solvers.Search;
using GridPlan.Solvers.Switching.Scoring;

namespace GridPlan.Solvers.Switching;

/// <summary>
/// The best set that any thread has found, for the study's count or for every count of a curve, and what is proven of it.
/// </summary>
internal sealed class Leaderboard
{
    private readonly Lock _gate = new();
    private readonly BestSoFar<SwitchSet>[] _byCount;
    private readonly int _leastCount;

    public Leaderboard(SwitchProblem problem, SwitchSet empty)
    {
        _leastCount = problem.Study.Curve ? 0 : problem.MaxCount;
        _byCount = [.. Enumerable.Range(0, problem.MaxCount - _leastCount + 1).Select(_ => new BestSoFar<SwitchSet>(empty))];
        if (_leastCount == 0)
            Prove(0);
    }

    /// <summary>The counts that need a plan, in rising order.</summary>
    public IEnumerable<int> Counts => Enumerable.Range(_leastCount, _byCount.Length);

    public Standing<SwitchSet> this[int count] => _byCount[count - _leastCount].Now;

    /// <summary>Never in the middle of an offer, so no count has a worse set than a smaller one.</summary>
    public Standing<SwitchSet>[] Snapshot()
    {
        lock (_gate)
            return Array.ConvertAll(_byCount, best => best.Now);
    }

    /// <summary>Takes the placement's switches if they are within the study's limits and beat a known set.</summary>
    public void Offer(Placement placement)
    {
        var first = Math.Max(0, placement.Count - _leastCount);
        if (first >= _byCount.Length || placement.BudgetLeft < 0)
            return;
        var value = placement.Value;
        lock (_gate)
        {
            if (value > _byCount[first].Now.Best.Value)
                return;
            var set = placement.Snapshot();
            foreach (var best in _byCount.AsSpan(first))
            {
                if (!best.Keep(set))
                    break;
            }
        }
    }

    public void RaiseBound(int count, double bound) => _byCount[count - _leastCount].TightenBound(Math.Max(0, bound));

    public void Prove(int count) => _byCount[count - _leastCount].Prove();
}
