using GridPlan.Model.Elements;
using GridPlan.Scenarios.Elements;
using GridPlan.Scenarios.Identity;
using GridPlan.Scenarios.Plans;

namespace GridPlan.Scenarios.Carrying;

/// <summary>Carries what a plan adds. Elements that hang together are one work, which is kept, moved or dropped as a whole.</summary>
internal sealed class AdditionCarrier(CarriedPlan plan, Questions questions, Lookalikes lookalikes)
{
    // Nothing is built to the digit.
    private const double BuiltWithin = 0.05;

    private ElementTranslation Ids => plan.Ids;

    public void Carry(List<object> additions)
    {
        var arrived = FindArrivals(additions);
        foreach (var element in additions.Where(element => arrived.Contains(ElementKey.Of(element))))
            CarryArrival(element);

        var works = ElementGroups.Connected([.. additions.Where(element => !arrived.Contains(ElementKey.Of(element)))]);

        // A rule on a planned feeder is no part of the feeder, but must come after it.
        foreach (var work in works.OrderBy(work => work.TrueForAll(element => element is LoadGrowth)))
        {
            if (Attach(work) is not { } attached || lookalikes.IsBuiltOrInQuestion(attached))
                continue;
            foreach (var element in attached)
                plan.Put(ElementKey.Of(element), null, element);
        }
    }

    /// <summary>The planned elements that the network now has under their own ids and in their own places.</summary>
    private HashSet<ElementKey> FindArrivals(List<object> additions)
    {
        var namesakes = additions
            .Select(ElementKey.Of)
            .Where(key => ElementTranslation.HasIdentity(key.Kind) && Ids.IsNew(key))
            .ToHashSet();
        var arrived = Ids.IsById ? namesakes : [];
        foreach (var element in additions.Where(element => !Ids.IsById && namesakes.Contains(ElementKey.Of(element))))
        {
            var key = ElementKey.Of(element);
            var named = ElementGroups.References(element).Select(reference => reference.Target).ToList();
            var expected = named.Select(target => namesakes.Contains(target) ? target.Id : Ids.Pieces(target).ElementAtOrDefault(0));
            var found = ElementGroups.References(Ids.Newer.Find(key)!).Select(reference => (string?)reference.Target.Id);
            if (named.Count > 0 && found.ToHashSet().SetEquals(expected))
                arrived.UnionWith([key, .. named.Where(namesakes.Contains)]);
        }

        foreach (var key in arrived)
        {
            Ids.Share(key, key.Id);
            lookalikes.Exclude(key);
        }

        return arrived;
    }

    /// <summary>
    /// It is built. The network's values stand where the plan gave none or nearly the same; other differences are conflicts.
    /// </summary>
    private void CarryArrival(object element)
    {
        var key = ElementKey.Of(element);
        var ours = Ids.Translate(element);
        foreach (var field in key.Kind.Type().Fields)
        {
            var planned = field.Get(ours);
            var found = plan.Found(key, field);
            var isMinor = field.Outdates == Outdates.Nothing || field.IsLabel;
            if (found is not null && (isMinor || planned is null || WorkProgresses.IsWithin(BuiltWithin, planned, found)))
                field.Initialise(ours, found);
        }

        plan.Put(key, null, ours);
        plan.Built.Add(BuiltWork.Addition(key));
    }

    /// <summary>The work under the newer ids; null if it has lost its place.</summary>
    private List<object>? Attach(List<object> work)
    {
        var own = work.Select(ElementKey.Of).ToHashSet();
        var attached = new List<object>();
        var isWhole = true;
        foreach (var element in work)
        {
            var translated = Ids.Translate(element);
            var key = ElementKey.Of(translated);
            foreach (var (field, _) in ElementGroups.References(element).Where(reference => !own.Contains(reference.Target)))
            {
                var place = new Attachments(plan, questions).Settle(key, field, element, field);
                isWhole &= place is not null;
                field.Initialise(translated, place);
            }

            attached.Add(translated);
        }

        return isWhole ? attached : null;
    }
}
