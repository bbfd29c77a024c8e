using System.Numerics;
using GridPlan.Analysis.Sectors;
using GridPlan.Model;
using GridPlan.Model.Networks;

namespace GridPlan.Analysis.PowerFlow;

/// <summary>A line in per unit. <paramref name="BaseA"/> is the current of 1 pu.</summary>
internal readonly record struct Branch(double R, double X, double MaxCurrentSquared, double BaseA);

/// <summary>The electrical data of a network in per unit of each bus's own voltage, in which a transformer is a plain line.</summary>
internal sealed class PerUnitGrid
{
    public const double BaseKva = 1000;

    // A value that equals its limit but for rounding is within it.
    private const double Slack = 1e-9;

    private LimitViolation?[]? _normalViolations;

    /// <exception cref="InvalidInputException">Names the electrical data that is missing.</exception>
    public PerUnitGrid(Network network, Layout layout)
    {
        (Network, Layout) = (network, layout);
        var kv = AssumedValues.Kv(network);
        RequiredData.ForPowerFlow(network, kv);
        Kv = Array.ConvertAll(kv, value => value.GetValueOrDefault());
        Loads = Array.ConvertAll(layout.Bus, bus => ((network.Buses[bus].PKw ?? 0) / BaseKva, (network.Buses[bus].QKvar ?? 0) / BaseKva));
        Branches = [.. Enumerable.Range(0, network.Lines.Length).Select(OwnBranch)];
        foreach (var (_, group) in network.Topology.Forest.Parallels.Where(group => network.Topology.IsSupplied(group.Key)))
            Branches[network.Topology.LeadOf(group[0])] = ParallelBranches.Equivalent(Array.ConvertAll(group, OwnBranch));
        MinVoltageSquared = Math.Pow(1 - network.Assumptions.MaxVoltageDropPu, 2) * (1 - Slack);
        IsMonotone = Array.TrueForAll(Loads, load => load.Q >= 0) && Array.TrueForAll(Branches, branch => branch.X >= 0);

        (NormalKva, ResistanceFromSource) = (new double[layout.Bus.Length], new double[layout.Bus.Length]);
        for (var position = 0; position < NormalKva.Length; position++)
        {
            NormalKva[layout.Source[position]] += AssumedValues.ApparentKva(network.Buses[layout.Bus[position]]);
            if (layout.Parent[position] >= 0)
                ResistanceFromSource[position] = ResistanceFromSource[layout.Parent[position]] + Branches[layout.Line[position]].R;
        }
    }

    public Network Network { get; }

    public Layout Layout { get; }

    /// <summary>By bus.</summary>
    public double[] Kv { get; }

    /// <summary>By position.</summary>
    public (double P, double Q)[] Loads { get; }

    /// <summary>By line. The line that stands for several in parallel has their equivalent.</summary>
    public Branch[] Branches { get; }

    /// <summary>By the position of a source: the sum of the apparent loads that it normally supplies.</summary>
    public double[] NormalKva { get; }

    /// <summary>By position, along its normal path.</summary>
    public double[] ResistanceFromSource { get; }

    public double MinVoltageSquared { get; }

    /// <summary>Whether more load can only lower voltages and raise currents, which holds without capacitors.</summary>
    public bool IsMonotone { get; }

    /// <summary>By the position of a source: a limit that its normal circuit breaks, if any.</summary>
    public LimitViolation?[] NormalViolations => _normalViolations ??= FindNormalViolations();

    public bool CanSupply(int source, double kva) => kva <= CapacityKva(source) * (1 + Slack) + Slack;

    public LimitViolation? CapacityViolation(int source, double kva) =>
        CanSupply(source, kva)
            ? null
            : new()
            {
                Kind = LimitKind.SourceCapacity,
                Element = BusId(source),
                Value = kva,
                Limit = CapacityKva(source),
            };

    public string BusId(int position) => Network.Buses[Layout.Bus[position]].Id;

    /// <summary>The lines that one of the layout stands for, each with its own data and its current over that of them all.</summary>
    public (int Line, Branch Own, Complex Share)[] Members(int line)
    {
        if (Network.Topology.ParallelGroupOf(line) is not { } group)
            return [(line, Branches[line], Complex.One)];
        var branches = Array.ConvertAll(group, OwnBranch);
        return [.. group.Zip(branches, ParallelBranches.Shares(branches))];
    }

    public IEnumerable<string> Warnings()
    {
        var ties = Network.Topology.Ties.Count(tie =>
            !Network.Topology.IsLeftOut(tie) && Network.Lines[tie] is { ROhm: null } or { XOhm: null }
        );
        if (ties > 0)
            yield return $"Ties without r_ohm or x_ohm ({ties:N0}) are taken to have none, which flatters transfers over them.";
    }

    private double CapacityKva(int source) =>
        AssumedValues.SourceCapacityKva(Network.Buses[Layout.Bus[source]], NormalKva[source], Network.Assumptions);

    private Branch OwnBranch(int index)
    {
        if (Network.Topology.IsLeftOut(index))
            return default;
        var line = Network.Lines[index];
        var kv = Math.Min(Kv[Network.Topology.FromBus[index]], Kv[Network.Topology.ToBus[index]]);
        var (baseOhm, baseA) = (kv * kv * 1000 / BaseKva, BaseKva / (Math.Sqrt(3) * kv));
        var maxCurrent = AssumedValues.AmpacityA(line, Network.Assumptions) / baseA;
        return new Branch((line.ROhm ?? 0) / baseOhm, (line.XOhm ?? 0) / baseOhm, maxCurrent * maxCurrent * (1 + Slack), baseA);
    }

    private LimitViolation?[] FindNormalViolations()
    {
        var (violations, sweep) = (new LimitViolation?[Layout.Bus.Length], new FeederSweep(this));
        foreach (var source in Layout.Sources())
        {
            violations[source] = CapacityViolation(source, NormalKva[source]);
            foreach (var head in Layout.FeederHeads(source).TakeWhile(_ => violations[source] is null))
            {
                sweep.LoadNormalFeeder(head);
                if (!sweep.IsWithinLimits())
                    violations[source] = sweep.WorstViolation();
            }
        }

        return violations;
    }
}
