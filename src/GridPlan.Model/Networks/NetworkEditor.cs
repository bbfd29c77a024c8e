using GridPlan.Model.Elements;
using GridPlan.Model.Networks.Types;

namespace GridPlan.Model.Networks;

/// <summary>Makes a network from another and some edits. It validates only what the edits can break, and shares the rest.</summary>
internal sealed class NetworkEditor
{
    private readonly Network _origin;
    private readonly NetworkParts _parts;
    private readonly IdIndex[] _indexes;
    private readonly Dictionary<ElementType, RowChanges> _changes = [];

    private NetworkEditor(Network origin, IEnumerable<NetworkEdit> edits)
    {
        _origin = origin;
        _parts = origin.Parts;
        _indexes = [.. origin.Indexes];
        foreach (var ofType in edits.GroupBy(edit => edit.Type))
        {
            var (type, slot) = (ofType.Key, NetworkParts.SlotOf(ofType.Key.Record));
            var (elements, changes) = EditedList.Of(type, (object[])origin.Parts[type], _indexes[slot], ofType);
            _parts = _parts.WithOwn(type, elements);
            _indexes[slot] = _indexes[slot].After(changes.Shift, elements.Length, index => type.IdOf(elements[index]));
            _changes[type] = changes;
        }
    }

    /// <exception cref="InvalidInputException">With every problem found.</exception>
    public static Network Apply(Network origin, IEnumerable<NetworkEdit> edits)
    {
        var editor = new NetworkEditor(origin, edits);
        editor.Validate();
        return new Network(editor._parts, editor._indexes, editor.DeriveTopology);
    }

    private RowChanges ChangesOf(ElementType type) => _changes.GetValueOrDefault(type, RowChanges.None);

    private void Validate()
    {
        NetworkValidation.RequireSize(_parts[BusType.Instance].Count, _parts[LineType.Instance].Count);
        var validation = new NetworkValidation(_indexes);
        foreach (var type in ElementTypes.OfNetwork)
        {
            foreach (var index in ChangesOf(type).Shift.Added)
                validation.CheckId(_parts, type, index);
            foreach (var index in ChangesOf(type).Incoming.Union(MayBreak(type)).Order())
                validation.Check(_parts, type, index);
        }

        validation.ThrowIfAny();
    }

    /// <summary>The elements that edits of others may have broken, as by removing one that they name.</summary>
    private IEnumerable<int> MayBreak(ElementType type)
    {
        // Regulators are few, and each depends on its line's ends and on the others.
        if (type == RegulatorType.Instance)
            return Enumerable.Range(0, _parts[type].Count);
        var referring = type.Fields.Where(field => field.Refers is not null);
        if (!_changes.Values.Any(changes => changes.Shift.Removed.Length > 0) || !referring.Any())
            return [];
        if (type != LineType.Instance || referring.Any(field => field.Property.Name is not (nameof(Line.From) or nameof(Line.To))))
            return Enumerable.Range(0, _parts[type].Count);
        var linesAtRemovedBuses = _origin.Topology.LinesAt(ChangesOf(BusType.Instance).Shift.Removed);
        return linesAtRemovedBuses.Select(ChangesOf(type).Shift.NewOf).Where(line => line >= 0);
    }

    private Topology? DeriveTopology(Network edited)
    {
        var isReshapedOtherwise = _changes.Any(entry =>
            entry.Key != BusType.Instance && entry.Key != LineType.Instance && Reshapes(entry.Key, entry.Value)
        );
        return isReshapedOtherwise
            ? null
            : _origin.Topology.Derive(_origin, edited, ChangesOf(BusType.Instance), ChangesOf(LineType.Instance));
    }

    private bool Reshapes(ElementType type, RowChanges changes) =>
        (changes.Shift.EditCount > 0 && type.Outdates.HasFlag(Outdates.Topology))
        || changes.Replaced.Any(row =>
            type.OutdatedBy(_origin.Parts[type][changes.Shift.OldOf(row)], _parts[type][row]).HasFlag(Outdates.Topology)
        );
}
