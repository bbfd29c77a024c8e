using GridPlan.Model.Elements;
using GridPlan.Model.Networks;
using GridPlan.Scenarios.Elements;
using GridPlan.Scenarios.Identity;
using GridPlan.Scenarios.Merging;
using GridPlan.Scenarios.Plans;

namespace GridPlan.Scenarios.Carrying;

/// <summary>Carries what a plan removes.</summary>
internal sealed class RemovalCarrier(CarriedPlan plan, Questions questions)
{
    // Loads move from one export to the next. Less than this is no reason to think again about a removal.
    private const double Drift = 0.15;

    private ElementTranslation Ids => plan.Ids;

    public void Carry(PlannedElement element)
    {
        var links = Ids.Successors(element.Key);
        var key = element.Key with { Id = Ids.IdOf(element.Key) };
        if (links.Count == 0)
        {
            plan.Built.Add(BuiltWork.Removal(Ids.Translate(element.Before!)));
        }
        else if (links.Any(link => link.InDoubt))
        {
            if (questions.Ask(IdentityConflicts.InDoubt(Ids, element, links), key.Kind)?.MoveTo is { } meant)
                Remove(key with { Id = meant });
        }
        else if (Ids.WholeSuccessor(element.Key) is null)
        {
            CarryPieces(element, links);
        }
        else if (Ids.Translate(element.Before!) is var before && HasOnlyDrifted(key, before))
        {
            Remove(key);
        }
        else
        {
            plan.Put(key, before, null);
        }
    }

    /// <summary>What the network had lost as planned is planned again where the newer one has it back.</summary>
    public void CarryBuilt(List<object> removed)
    {
        var buses = removed.OfType<Bus>().ToDictionary(bus => bus.Id);
        var returned = new Dictionary<ElementKey, string>();
        var pending = removed.Where(element => element is not Bus).ToList();

        // A spur comes back line by line, from where it joins the rest.
        while (pending.RemoveAll(element => TryFindReturn(element, buses, returned)) > 0) { }

        foreach (var (old, id) in returned)
            Remove(old with { Id = id });
        var lacking = removed.Where(element => !returned.ContainsKey(ElementKey.Of(element)));
        plan.Built.AddRange(lacking.Select(element => BuiltWork.Removal(Ids.Translate(element))));
    }

    private bool TryFindReturn(object element, Dictionary<string, Bus> removedBuses, Dictionary<ElementKey, string> returned)
    {
        var key = ElementKey.Of(element);
        string? Known(ElementKey old) => returned.GetValueOrDefault(old) ?? Ids.Pieces(old).ElementAtOrDefault(0);
        bool IsUnclaimed(ElementKey found) =>
            Ids.IsNew(found) && !returned.Any(pair => pair.Key.Kind == found.Kind && pair.Value == found.Id);

        if (element is not Line line)
        {
            var places = ElementGroups.References(element).Select(reference => Known(reference.Target)).ToList();
            var twins = Ids
                .Newer.Elements(key.Kind)
                .Where(found => ElementGroups.References(found).Select(reference => reference.Target.Id).SequenceEqual(places))
                .Select(ElementKey.Of)
                .Where(found => IsUnclaimed(found) && (found.Id == key.Id || IsAlike(element, Ids.Newer.Find(found)!)));
            return twins.ToList() is [var twin, ..] && returned.TryAdd(key, twin.Id);
        }

        var (near, far) = Known(new(ElementKind.Bus, line.From)) is null ? (line.To, line.From) : (line.From, line.To);
        if (Known(new(ElementKind.Bus, near)) is not { } start)
            return false;
        var end = Known(new(ElementKind.Bus, far));
        var back = Ids
            .NewerLines.LinesAt(start)
            .Where(found => IsUnclaimed(ElementKey.Of(found)) && (found.Id == line.Id || IsAlike(line, found)))
            .FirstOrDefault(found => end is null ? IsReturnedBus(found.OtherEnd(start)) : found.OtherEnd(start) == end);
        if (back is null)
            return false;
        if (end is null)
            returned[new(ElementKind.Bus, far)] = back.OtherEnd(start);
        return returned.TryAdd(key, back.Id);

        bool IsReturnedBus(string id) =>
            IsUnclaimed(new(ElementKind.Bus, id))
            && removedBuses.TryGetValue(far, out var bus)
            && IsAlike(bus, Ids.Newer.Find(new(ElementKind.Bus, id))!);
    }

    /// <summary>Whether the numbers that studies read have hardly moved.</summary>
    private static bool IsAlike(object before, object after) =>
        ElementKey
            .Of(before)
            .Kind.Type()
            .Fields.Where(field => field.Shape == FieldShape.Number && field.Outdates != Outdates.Nothing)
            .All(field => WorkProgresses.IsWithin(Drift, field.Get(before), field.Get(after)));

    private bool HasOnlyDrifted(ElementKey key, object before) =>
        key
            .Kind.Type()
            .Fields.Where(field => field.Outdates != Outdates.Nothing && !field.IsLabel)
            .All(field => WorkProgresses.IsWithin(Drift, field.Get(before), plan.Found(key, field)));

    /// <summary>One piece is enough to break the line. More go where the plan removes the buses at its ends too.</summary>
    private void CarryPieces(PlannedElement element, IReadOnlyList<ElementLink> links)
    {
        var line = (Line)element.Before!;
        var pieces = links.Select(link => (Line)Ids.Newer.Find(element.Key with { Id = link.New! })!).Distinct().ToList();
        bool IsRemoved(ElementKind kind, string id) => Ids.Scenario.Find(new(kind, id)) is null;
        List<Line> going = (IsRemoved(ElementKind.Bus, line.From), IsRemoved(ElementKind.Bus, line.To)) switch
        {
            (true, true) => pieces,
            (true, false) => [pieces[0]],
            (false, true) => [pieces[^1]],
            _ => [pieces.Find(piece => piece.NormallyOpen) ?? pieces[0]],
        };

        foreach (var key in going.Select(ElementKey.Of))
        {
            var takesMore = Ids.Predecessors(key).Any(link => !IsRemoved(ElementKind.Line, link.Old!));
            if (!takesMore || questions.Ask(IdentityConflicts.JoinedRemoval(element.Key, key))?.Take == MergeSide.Ours)
                Remove(key);
        }

        // A bare pole between two pieces that go would be left without a line.
        foreach (var pole in going.SelectMany(piece => new[] { piece.From, piece.To }).Distinct())
        {
            var key = new ElementKey(ElementKind.Bus, pole);
            if (Ids.IsNew(key) && Ids.Newer.Find(key) is Bus { PKw: null or 0 } && Ids.NewerLines.LinesAt(pole).All(going.Contains))
                Remove(key);
        }
    }

    private void Remove(ElementKey key) => plan.Put(key, Ids.Newer.Find(key), null);
}
