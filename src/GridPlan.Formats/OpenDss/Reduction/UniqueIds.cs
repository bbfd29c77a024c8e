using GridPlan.Formats.OpenDss.Circuit;

namespace GridPlan.Formats.OpenDss.Reduction;

/// <summary>OpenDSS keeps names apart by class, where the network has one list.</summary>
internal sealed class UniqueIds
{
    private readonly HashSet<string> _taken = new(StringComparer.OrdinalIgnoreCase);

    public string Take(string name, DssObject origin)
    {
        var id = name;
        for (var attempt = 1; !_taken.Add(id); attempt++)
            id = attempt == 1 ? origin.FullName : $"{origin.FullName}#{attempt}";
        return id;
    }

    public bool IsFree(string name) => !_taken.Contains(name);
}
