using GridPlan.Solvers.Switching.Scoring;

namespace GridPlan.Solvers.Switching.Heuristics;

/// <summary>The methods of chapter 4 of Benavides (2010), for one leg. With no limit given, each stops as it does in chapter 6.</summary>
internal sealed class ThesisMethods
{
    private const int IdleSamples = 10;
    private const int TabuIterations = 100;
    private const int GraspIterations = 10;
    private const int RelinkingIterations = 50;

    private readonly SwitchSearch _search;
    private readonly SwitchStudy _study;
    private readonly Placement _placement;
    private readonly Random _random;
    private readonly Construction _construction;
    private readonly SwapSearch _swaps;

    public ThesisMethods(SwitchSearch search)
    {
        _search = search;
        _study = search.Problem.Study;
        _placement = search.Placement();
        _random = search.RandomFor(0);
        _construction = new Construction(search, _placement, _random);
        _swaps = new SwapSearch(search, _placement, _construction, _random);
    }

    public void Run(int[] warmStart)
    {
        _placement.Reset(warmStart);
        _construction.Trim();
        Record();
        Construct();
        switch (_study.Method)
        {
            case SwitchMethod.FirstImprovement or SwitchMethod.BestImprovement:
                while (!_search.CheckStop() && _swaps.Improve(takeFirst: _study.Method == SwitchMethod.FirstImprovement))
                    _search.Control.CountIterations();
                break;
            case SwitchMethod.SampleSearch:
                SearchSamples();
                break;
            case SwitchMethod.Tabu:
                SearchWithTabu();
                break;
            case SwitchMethod.Grasp:
                Grasp();
                break;
            case SwitchMethod.PathRelinking:
                RebuildAndRelink();
                break;
        }
    }

    private void Construct()
    {
        var kind = _study.Method switch
        {
            SwitchMethod.Greedy => SwitchConstruction.Greedy,
            SwitchMethod.SemiGreedy => SwitchConstruction.SemiGreedy,
            SwitchMethod.Random => SwitchConstruction.Random,
            SwitchMethod.Sample or SwitchMethod.PathRelinking => SwitchConstruction.Sample,
            SwitchMethod.Tabu => _study.Start ?? SwitchConstruction.Random,
            SwitchMethod.Grasp => _study.Start ?? SwitchConstruction.SemiGreedy,
            _ => _study.Start ?? SwitchConstruction.Greedy,
        };
        _construction.Complete(kind, takesIdle: true);
        Record();
    }

    private void Record() => _search.Board.Offer(_placement);

    /// <summary>Counts an iteration if the limits, or else the method's own number, allow another.</summary>
    private bool Begin(long iteration, int ownLimit)
    {
        if ((!_search.Control.Options.HasLimit && iteration >= ownLimit) || _search.CheckStop())
            return false;
        _search.Control.CountIterations();
        return true;
    }

    private void SearchSamples()
    {
        var idle = 0;
        while (_placement.Count > 0 && Begin(idle, IdleSamples))
            idle = _swaps.ImproveBySample() ? 0 : idle + 1;
    }

    private void SearchWithTabu()
    {
        var iteration = 0L;
        while (Begin(iteration, TabuIterations) && _swaps.MoveWithTabu())
            iteration++;
    }

    /// <summary>Algorithm 4.2.</summary>
    private void Grasp()
    {
        for (var iteration = 0L; Begin(iteration, GraspIterations); iteration++)
        {
            if (iteration > 0)
            {
                _placement.Reset([]);
                Construct();
            }

            while (_swaps.Improve(takeFirst: true)) { }
        }
    }

    private void RebuildAndRelink()
    {
        var relinking = new RelinkingSearch(_search, _placement, _construction, _random);
        for (var iteration = 0L; Begin(iteration, RelinkingIterations); iteration++)
            relinking.Step();
    }
}
