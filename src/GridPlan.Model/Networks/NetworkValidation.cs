using GridPlan.Model.Elements;
using GridPlan.Model.Networks.Types;

namespace GridPlan.Model.Networks;

/// <summary>Finds duplicate ids, unknown references and impossible values. Loops and islands are <see cref="Topology"/>'s.</summary>
/// <param name="indexes">By type: each element's position by its id.</param>
internal sealed class NetworkValidation(IdIndex[] indexes)
{
    private readonly List<InputProblem> _problems = [];
    private HashSet<string>? _typesWithLevels;
    private ILookup<string, Regulator>? _regulatorsByLine;

    /// <returns>By type: each element's position by its id.</returns>
    /// <exception cref="InvalidInputException">With every problem found.</exception>
    public static IdIndex[] Validate(NetworkParts parts)
    {
        RequireSize(parts[BusType.Instance].Count, parts[LineType.Instance].Count);
        var indexes = new IdIndex[ElementTypes.OfNetwork.Count];
        var validation = new NetworkValidation(indexes);
        foreach (var (slot, type) in ElementTypes.OfNetwork.Index())
            indexes[slot] = new(ElementCheck.IndexIds(validation._problems, parts[type], type.IdOf, type.Name));
        foreach (var type in ElementTypes.OfNetwork)
        {
            var count = parts[type].Count;
            for (var index = 0; index < count; index++)
                validation.Check(parts, type, index);
        }

        validation.ThrowIfAny();
        return indexes;
    }

    public static void RequireSize(int buses, int lines)
    {
        if (buses == 0)
            throw new InvalidInputException("The network has no buses.", "Add at least one.");
        if (buses > Network.MaxBuses || lines > Network.MaxLines)
        {
            throw new InvalidInputException(
                $"The network has {buses:N0} buses and {lines:N0} lines; the limits are {Network.MaxBuses:N0} and {Network.MaxLines:N0}.",
                "Split it by substation."
            );
        }
    }

    public void ThrowIfAny() => InvalidInputException.ThrowIfAny(_problems);

    /// <summary>For an element that was added under an id that no other has.</summary>
    public void CheckId(NetworkParts parts, ElementType type, int index)
    {
        var id = type.IdOf(parts[type][index]);
        new ElementCheck(_problems, type.Name, id, index).HasId();
    }

    /// <summary>Checks what the catalogue declares of each field, and then the rules that span several.</summary>
    public void Check(NetworkParts parts, ElementType type, int index)
    {
        var element = parts[type][index];
        var check = type.IsSingle ? new ElementCheck(_problems, type.Name, null) : new(_problems, type.Name, type.IdOf(element), index);
        for (var i = 0; i < type.Fields.Count; i++)
        {
            var field = type.Fields[i];
            var name = field.Column ?? field.Name;
            field.CheckRange(element, check, name);
            if (field.Refers is { } record && field.Get(element) is string id && IndexOf(record)[id] < 0)
            {
                var target = ElementTypes.OfNetwork[NetworkParts.SlotOf(record)].Name;
                check.Fail(name, $"Unknown {target} '{id}'.", $"Add the {target} or correct the id.");
            }
        }

        switch (element)
        {
            case Line line when line.From == line.To:
                check.Fail("to", $"The line is a loop from bus '{line.From}' to itself.", "Correct one end.");
                break;
            case Line { Route: { } route } when LineRoute.TryParse(route) is null:
                check.Fail("route", "It is not a list of two or more points.", "Write it as: x y, x y, x y.");
                break;
            case Bus { Source: false, SetPu: not null }:
                check.Fail("set_pu", "Only a source has a set voltage.", "Leave it out, or add a regulator.");
                break;
            case Regulator regulator:
                CheckRegulator(parts, regulator, check);
                break;
            case Equipment piece:
                CheckLevels(parts, piece, check);
                break;
            case Assumptions assumptions:
                DamageCurveValidation.Check(assumptions.DamageCurves, _problems);
                break;
        }
    }

    private IdIndex IndexOf(Type record) => indexes[NetworkParts.SlotOf(record)];

    private void CheckRegulator(NetworkParts parts, Regulator regulator, ElementCheck check)
    {
        _regulatorsByLine ??= parts.Of<Regulator>().ToLookup(any => any.Line);
        if (_regulatorsByLine[regulator.Line].First() is var first && !ReferenceEquals(first, regulator))
            check.Fail("line", $"Line '{regulator.Line}' has regulator '{first.Id}' already.", "Keep one.");
        var line = IndexOf(typeof(Line))[regulator.Line] is >= 0 and var index ? parts.Of<Line>()[index] : null;
        if (line is not null && regulator.Bus != line.From && regulator.Bus != line.To)
            check.Fail("bus", $"Line '{line.Id}' does not end at bus '{regulator.Bus}'.", $"Give '{line.From}' or '{line.To}'.");
        if (regulator.MinTap > 1)
            check.Fail("min_tap", $"{regulator.MinTap} is above the neutral ratio.", "Give 1 or less.");
        if (regulator.MaxTap < 1)
            check.Fail("max_tap", $"{regulator.MaxTap} is below the neutral ratio.", "Give 1 or more.");
    }

    private void CheckLevels(NetworkParts parts, Equipment piece, ElementCheck check)
    {
        _typesWithLevels ??= [.. parts.Of<EquipmentLevel>().Select(level => level.Type)];
        if (!_typesWithLevels.Contains(piece.Type))
            check.Fail("type", $"Type '{piece.Type}' has no levels.", "Add its levels or correct the type.");
        foreach (var level in (piece.Schedule ?? []).Distinct())
        {
            if (IndexOf(typeof(EquipmentLevel))[LevelType.IdOf(piece.Type, level)] < 0)
                check.Fail("schedule", $"Type '{piece.Type}' has no level '{level}'.", "Add the level or change the schedule.");
        }
    }
}
