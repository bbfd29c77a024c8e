using GridPlan.Solvers.Switching.Scoring;

namespace GridPlan.Solvers.Switching.Exact;

/// <summary>
/// The places that can matter when no tie is closed, as one tree under a root 0 that stands for all sources. Each carries the faults
/// down to the places below it. Places are in depth-first order with the largest child last, so that a pass from the end keeps few
/// tables alive at once.
/// </summary>
internal sealed class DecisionTree
{
    private DecisionTree(SwitchProblem problem, int[] units, bool[] kept)
    {
        var tree = problem.Tree;
        Place = Order(tree, kept);
        var (count, holder) = (Place.Length, new int[tree.NodeCount]);
        (Parent, Depth, End, Units) = (new int[count], new int[count], new int[count], new int[count]);
        for (var index = 1; index < count; index++)
            holder[Place[index]] = index;
        for (var node = 0; node < tree.NodeCount; node++)
        {
            var above = tree.Parent[node] < 0 ? 0 : holder[tree.Parent[node]];
            if (!kept[node])
                holder[node] = above;
            else
                (Parent[holder[node]], Depth[holder[node]], Units[holder[node]]) = (above, Depth[above] + 1, units[node]);
        }

        for (var index = count - 1; index >= 0; index--)
        {
            End[index] = Math.Max(End[index], index + 1);
            End[Parent[index]] = Math.Max(End[Parent[index]], End[index]);
        }

        Exposures = Array.ConvertAll(problem.Outages.Layers, layer => Expose(tree, layer, kept, holder));
    }

    public int Count => Place.Length;

    /// <summary>The node of the <see cref="FaultTree"/>; -1 for the root.</summary>
    public int[] Place { get; }

    public int[] Parent { get; }

    public int[] Depth { get; }

    public int[] End { get; }

    /// <summary>How much of the limit a switch takes.</summary>
    public int[] Units { get; }

    /// <summary>By layer, then by place.</summary>
    public Exposure[][] Exposures { get; }

    /// <summary>Leaves out every place for which a neighbour that takes no more units is at least as good in any plan.</summary>
    /// <param name="problem">A study without restoration.</param>
    /// <param name="units">By node: how much of the limit a switch there takes.</param>
    public static DecisionTree Of(SwitchProblem problem, int[] units)
    {
        var (tree, kept) = (problem.Tree, new bool[problem.Tree.NodeCount]);
        for (var node = 0; node < tree.NodeCount; node++)
        {
            if (!problem.IsPlace[node])
                continue;
            var parent = tree.Parent[node];
            var shields = false;
            var shedsLoad = false;
            foreach (var layer in problem.Outages.Layers)
            {
                shields |= layer.Shielded[node] > 0;
                shedsLoad |= layer.LoadBelow[node] != layer.LoadBelow[parent];
            }

            // With no load between them, the line above shields more faults at the same loss.
            kept[node] = shields && (shedsLoad || !problem.IsPlace[parent] || units[parent] > units[node]);
        }

        // With no fault between them, an only child shields the same faults at no more loss.
        var draft = new DecisionTree(problem, units, kept);
        for (var index = 1; index + 1 < draft.Count; index++)
        {
            var replaceable =
                draft.Parent[index + 1] == index
                && draft.End[index + 1] == draft.End[index]
                && draft.Units[index + 1] <= draft.Units[index];
            foreach (var layer in draft.Exposures)
                replaceable &= layer[index].Weight == 0 && layer[index + 1].Spanned == 0;
            if (replaceable)
                kept[draft.Place[index]] = false;
        }

        return new DecisionTree(problem, units, kept);
    }

    private static int[] Order(FaultTree tree, bool[] kept)
    {
        var (keptBelow, largestChild) = (new int[tree.NodeCount], new int[tree.NodeCount]);
        var pending = new Stack<int>();
        for (var node = tree.NodeCount - 1; node >= 0; node--)
        {
            if (kept[node])
                keptBelow[node]++;
            if (keptBelow[node] == 0)
                continue;
            var parent = tree.Parent[node];
            if (parent < 0)
            {
                pending.Push(node);
                continue;
            }

            keptBelow[parent] += keptBelow[node];
            if (largestChild[parent] == 0 || keptBelow[node] > keptBelow[largestChild[parent]])
                largestChild[parent] = node;
        }

        var order = new List<int> { -1 };
        while (pending.TryPop(out var node))
        {
            if (kept[node])
                order.Add(node);
            if (largestChild[node] == 0)
                continue;
            pending.Push(largestChild[node]);
            for (var child = node + 1; child < tree.End[node]; child = tree.End[child])
            {
                if (child != largestChild[node] && keptBelow[child] > 0)
                    pending.Push(child);
            }
        }

        return [.. order];
    }

    private Exposure[] Expose(FaultTree tree, OutageLayer layer, bool[] kept, int[] holder)
    {
        var exposures = new Exposure[Count];
        var isCut = new bool[tree.NodeCount];
        var sectorTop = new int[tree.NodeCount];
        foreach (var cut in layer.FixedCuts)
            isCut[cut] = true;
        exposures[0].Load = double.PositiveInfinity;
        for (var node = 0; node < tree.NodeCount; node++)
        {
            sectorTop[node] = isCut[node] || tree.Parent[node] < 0 ? node : sectorTop[tree.Parent[node]];
            if (kept[node])
            {
                ref var exposure = ref exposures[holder[node]];
                (exposure.Load, exposure.MostLoad) = (layer.LoadBelow[node], layer.LoadBelow[sectorTop[node]]);
                exposure.Spanned = layer.Spanned[node];
                exposure.Weight = layer.Weight[node] - layer.Spanned[node];
                continue;
            }

            // A fault that an existing device already keeps from its holder costs the same in every plan.
            var faulted = isCut[node] && layer.Spanned[node] > 0 ? tree.Parent[node] : node;
            if (sectorTop[faulted] <= Place[holder[faulted]])
                exposures[holder[faulted]].Weight += layer.Weight[node];
        }

        return exposures;
    }

    /// <summary>A place's faults in one layer. Each loses the load below the nearest switch above it, but never more than today.</summary>
    public struct Exposure
    {
        /// <summary>Of the faults that a switch here shields.</summary>
        public double Weight;

        /// <summary>Of the place's own line, if a switch here would not shield it.</summary>
        public double Spanned;

        public double Load;

        /// <summary>The load below the nearest existing device above.</summary>
        public double MostLoad;
    }
}
