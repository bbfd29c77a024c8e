using System.Numerics;
using GridPlan.Analysis.Sectors;
using GridPlan.Model;
using GridPlan.Model.Networks;

namespace GridPlan.Analysis.PowerFlow;

/// <summary>The electrical data of a network in per unit of each bus's own voltage, in which a transformer is a plain line.</summary>
internal sealed class PerUnitGrid
{
    public const double BaseKva = 1000;

    /// <summary>A value that equals its limit but for rounding is within it.</summary>
    public const double Slack = 1e-9;

    private LimitViolation?[]? _normalViolations;

    /// <exception cref="InvalidInputException">Names the electrical data that is missing.</exception>
    public PerUnitGrid(Network network, Layout layout, in AssumptionTally tally)
    {
        Network = network;
        Layout = layout;
        var kv = AssumedValues.Kv(network);
        RequiredData.ForPowerFlow(network, kv);
        Kv = Array.ConvertAll(kv, value => value.GetValueOrDefault());
        var peak = AssumedValues.PeakFactor(network.Assumptions);
        (double, double) PeakLoad(Bus bus) => (peak * (bus.PKw ?? 0) / BaseKva, peak * (bus.QKvar ?? 0) / BaseKva);
        Loads = Array.ConvertAll(layout.Bus, bus => PeakLoad(network.Buses[bus]));
        Branches = new Branch[network.Lines.Length];
        for (var line = 0; line < Branches.Length; line++)
            Branches[line] = OwnBranch(line);
        foreach (var (_, group) in network.Topology.Forest.Parallels.Where(group => network.Topology.IsSupplied(group.Key)))
            Branches[network.Topology.LeadOf(group[0])] = ParallelBranches.Equivalent(AlignedBranches(group));

        Plant = AssumedValues.HasVoltageControl(network, tally) ? new GridPlant(this) : null;
        MinVoltageSquared = Math.Pow(1 - network.Assumptions.MaxVoltageDropPu, 2) * (1 - Slack);
        MaxVoltageSquared = Math.Pow(AssumedValues.MaxVoltagePu(network.Assumptions), 2) * (1 + Slack);
        IsMonotone = Plant is null && Array.TrueForAll(Loads, load => load.Q >= 0) && Array.TrueForAll(Branches, branch => branch.X >= 0);

        NormalKva = new double[layout.Bus.Length];
        ResistanceFromSource = new double[layout.Bus.Length];
        for (var position = 0; position < NormalKva.Length; position++)
        {
            NormalKva[layout.Source[position]] += peak * AssumedValues.ApparentKva(network.Buses[layout.Bus[position]]);
            if (layout.Parent[position] >= 0)
                ResistanceFromSource[position] = ResistanceFromSource[layout.Parent[position]] + Branches[layout.Line[position]].R;
        }
    }

    public Network Network { get; }

    public Layout Layout { get; }

    /// <summary>By bus.</summary>
    public double[] Kv { get; }

    /// <summary>By position, at the peak.</summary>
    public (double P, double Q)[] Loads { get; }

    /// <summary>By line. The line that stands for several in parallel has their equivalent.</summary>
    public Branch[] Branches { get; }

    /// <summary>By the position of a source: the sum of the apparent loads that it normally supplies, at the peak.</summary>
    public double[] NormalKva { get; }

    /// <summary>By position, along its normal path.</summary>
    public double[] ResistanceFromSource { get; }

    public double MinVoltageSquared { get; }

    /// <summary>Holds only with a <see cref="Plant"/>.</summary>
    public double MaxVoltageSquared { get; }

    /// <summary>Null for a network without any voltage control, whose sources are at 1 pu.</summary>
    public GridPlant? Plant { get; }

    /// <summary>Whether more load can only bring a feeder nearer its limits, which holds without capacitors and plant.</summary>
    public bool IsMonotone { get; }

    /// <summary>By the position of a source: a limit that its normal circuit breaks, if any.</summary>
    public LimitViolation?[] NormalViolations => _normalViolations ??= FindNormalViolations();

    public static double BaseOhm(double kv) => kv * kv * 1000 / BaseKva;

    public double SetPu(int source) => Plant is null ? 1 : Network.Buses[Layout.Bus[source]].SetPu ?? 1;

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
        var branches = AlignedBranches(group);
        return [.. group.Zip(branches, ParallelBranches.Shares(branches))];
    }

    public IEnumerable<string> Warnings()
    {
        var ties = Network.Topology.Ties.Count(tie =>
            !Network.Topology.IsLeftOut(tie) && Network.Lines[tie] is { ROhm: null } or { XOhm: null }
        );
        if (ties > 0)
            yield return $"Ties without r_ohm or x_ohm ({ties:N0}) are taken to have none, which flatters transfers over them.";
        foreach (var warning in ParallelWarnings())
            yield return warning;
    }

    /// <summary>One for each set of lines in parallel whose taps differ.</summary>
    public IEnumerable<string> ParallelWarnings() =>
        Network
            .Topology.Forest.Parallels.Where(group => Network.Topology.IsSupplied(group.Key))
            .Where(group => AlignedBranches(group.Value).Select(branch => Math.Round(branch.Tap, 6)).Distinct().Count() > 1)
            .Select(group => string.Join(", ", group.Value.Select(line => $"'{Network.Lines[line].Id}'")))
            .Order(StringComparer.Ordinal)
            .Select(ids => $"The parallel lines {ids} have different taps. The current that circulates between them is left out.");

    private double CapacityKva(int source) =>
        AssumedValues.SourceCapacityKva(Network.Buses[Layout.Bus[source]], NormalKva[source], Network.Assumptions);

    private Branch OwnBranch(int line)
    {
        var topology = Network.Topology;
        return topology.IsLeftOut(line)
            ? default
            : Branch.Of(Network.Lines[line], Kv[topology.FromBus[line]], Kv[topology.ToBus[line]], Network.Assumptions);
    }

    /// <summary>Lines in parallel, each pointing the way of the one that stands for them.</summary>
    private Branch[] AlignedBranches(int[] group)
    {
        var toBus = Network.Topology.ToBus;
        var lead = Network.Topology.LeadOf(group[0]);
        return Array.ConvertAll(group, line => toBus[line] == toBus[lead] ? OwnBranch(line) : OwnBranch(line).Reversed());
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
