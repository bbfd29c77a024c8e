using System.Globalization;
using GridPlan.Formats.OpenDss.Script;
using GridPlan.Formats.Reading;

namespace GridPlan.Formats.OpenDss.Circuit;

/// <summary>
/// A bus and the nodes of it that an element's conductors reach. Nodes 1 to 3 are phases; 0 is earth, and any other a neutral.
/// </summary>
internal sealed class DssTerminal(string bus, int[] nodes)
{
    public string Bus => bus;

    public static DssTerminal Parse(DssValue value)
    {
        var parts = value.Text.Split('.');
        var nodes = new int[parts.Length - 1];
        var isValid = !string.IsNullOrWhiteSpace(parts[0]);
        for (var i = 0; i < nodes.Length; i++)
            isValid &= parts[i + 1] == "" || int.TryParse(parts[i + 1], NumberStyles.None, CultureInfo.InvariantCulture, out nodes[i]);
        return isValid
            ? new(parts[0].Trim(), parts[^1] == "" ? nodes[..^1] : nodes)
            : throw value.Refuse($"{Spelling.Quote(value.Text)} is not a bus.", "Give a name, and after each dot the number of a node.");
    }

    /// <summary>Conductors that name no node take the phases in order, and then earth.</summary>
    public int Node(int conductor, int phases) => conductor < nodes.Length ? nodes[conductor] : conductor < phases ? conductor + 1 : 0;

    /// <summary>A bit for each phase that the first conductors reach, phase 1 lowest.</summary>
    public int PhaseBits(int conductors, int phases)
    {
        var bits = 0;
        for (var conductor = 0; conductor < conductors; conductor++)
            bits |= Node(conductor, phases) is >= 1 and <= 3 and var node ? 1 << (node - 1) : 0;
        return bits;
    }

    /// <summary>For a load or a winding. One of a single phase has two ends, and so may lie between two phases.</summary>
    public int WindingBits(int phases) => PhaseBits(Math.Max(2, phases), phases);

    public bool IsBetweenPhases(int phases) => phases == 1 && int.PopCount(WindingBits(1)) == 2;

    /// <summary>OpenDSS rates a single-phase element by the voltage across it, and any other line to line.</summary>
    public double LineToLineKv(double ratedKv, int phases) => phases == 1 && !IsBetweenPhases(1) ? ratedKv * Math.Sqrt(3) : ratedKv;
}
