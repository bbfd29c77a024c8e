using System.Text.Json;
using GridPlan.Model.Elements;
using GridPlan.Model.Networks;
using GridPlan.Scenarios.Elements;
using GridPlan.Scenarios.Identity;
using GridPlan.Scenarios.Merging;
using GridPlan.Scenarios.Plans;

namespace GridPlan.Scenarios.Carrying;

/// <summary>Words the questions that carrying a plan puts to a person, each with its choices.</summary>
internal static class IdentityConflicts
{
    private const int MostSuggestions = 4;

    private static readonly ConflictChoice Drop = new(MergeSide.Theirs, "Drop it from the plan");

    public static Conflict InDoubt(ElementTranslation ids, PlannedElement element, IReadOnlyList<ElementLink> candidates)
    {
        var old = element.Key;
        var named = candidates.Select(link => link.New).OfType<string>().Distinct().ToList();
        var which = named.Count == 0 ? "whether the newer network still has it" : $"which one it is: {Quoted(named, " or ")}";
        return Question(
            old with
            {
                Id = ids.IdOf(old),
            },
            null,
            ConflictReason.InDoubt,
            $"The plan changes {old.KindName} '{old.Id}', and nothing tells {which}."
        ) with
        {
            Base = Json(element.Before),
            Ours = Json(element.After),
            NearBuses = ids.BusesNear(old),
            Choices = [.. named.Select(id => new ConflictChoice(MergeSide.Ours, $"It is {old.KindName} '{id}'") { MoveTo = id }), Drop],
            MovesTo = old.Kind,
        };
    }

    /// <param name="key">What was to hang on <paramref name="lost"/>.</param>
    public static Conflict Detached(ElementTranslation ids, ElementKey key, Field field, ElementKey lost)
    {
        var candidates = ids.Successors(lost).Select(link => link.New).OfType<string>().ToList();
        var inDoubt = ids.Successors(lost).Count > 0;
        var state = inDoubt ? "and nothing tells which one that is now" : "which the newer network lacks";
        var message = $"The planned {key.KindName} '{key.Id}' is at {lost.KindName} '{lost.Id}', {state}.";
        return Question(key, field, inDoubt ? ConflictReason.InDoubt : ConflictReason.Invalid, message) with
        {
            Ours = Json(lost.Id),
            NearBuses = ids.BusesNear(lost),
            Choices = [.. Moves(lost.Kind, candidates.Count > 0 ? candidates : Substitutes(ids, lost)), Drop],
            MovesTo = lost.Kind,
        };
    }

    /// <summary>Elements of its kind where one that is gone used to be. Of lines, new ones come first.</summary>
    public static IEnumerable<string> Substitutes(ElementTranslation ids, ElementKey lost) =>
        lost.Kind switch
        {
            ElementKind.Bus => ids.BusesNear(lost),
            ElementKind.Line => ids.BusesNear(lost)
                .SelectMany(ids.NewerLines.LinesAt)
                .OrderBy(line => !ids.IsNew(ElementKey.Of(line)))
                .Select(line => line.Id),
            _ => [],
        };

    public static IEnumerable<ConflictChoice> Moves(ElementKind kind, IEnumerable<string> targets) =>
        targets
            .Distinct()
            .Take(MostSuggestions)
            .Select(id => new ConflictChoice(MergeSide.Ours, $"Move it to {kind.Type().Name} '{id}'") { MoveTo = id });

    public static Conflict JoinedValue(ElementKey old, ElementKey joined, Field field, object? found, object? planned) =>
        Question(
            joined,
            field,
            ConflictReason.Reshaped,
            $"The plan changes {field.Name} of line '{old.Id}', which is now only a part of line '{joined.Id}'."
        ) with
        {
            Ours = Json(planned),
            Theirs = Json(found),
            Choices = [new(MergeSide.Ours, $"Change all of line '{joined.Id}'"), Drop],
        };

    public static Conflict JoinedRemoval(ElementKey old, ElementKey joined) =>
        Question(
            joined,
            null,
            ConflictReason.Reshaped,
            $"The plan removes line '{old.Id}', which is now only a part of line '{joined.Id}'."
        ) with
        {
            Choices = [new(MergeSide.Ours, $"Remove all of line '{joined.Id}'"), Drop],
        };

    public static Conflict CutTwice(ElementKey old, ElementKey piece, Field end, string bus) =>
        Question(
            piece,
            end,
            ConflictReason.Reshaped,
            $"The plan moves an end of line '{old.Id}', which the newer network has split or joined."
        ) with
        {
            Ours = Json(bus),
            Choices = [new(MergeSide.Ours, $"Move that end of line '{piece.Id}' to bus '{bus}'"), Drop],
        };

    public static Conflict EndLost(ElementKey old, ElementKey piece, Field field, object? planned, ElementKey bus) =>
        Question(
            piece,
            field,
            ConflictReason.EndMoved,
            $"The plan changes the device of line '{old.Id}' at bus '{bus.Id}', where line '{piece.Id}' no longer ends."
        ) with
        {
            Ours = Json(planned),
            Choices = [new(MergeSide.Ours, $"Put it at the {EndName(field)} of line '{piece.Id}'"), Drop],
            MovesTo = ElementKind.Line,
        };

    public static Conflict BesideOpenPoint(ElementKey old, ElementKey piece, Field field, ElementKey open) =>
        Question(
            piece,
            field,
            ConflictReason.Reshaped,
            $"The plan puts a device on tie '{old.Id}', which is now open at line '{open.Id}', away from the device's bus."
        ) with
        {
            Choices =
            [
                .. Moves(ElementKind.Line, [open.Id]),
                new(MergeSide.Ours, $"Keep it on line '{piece.Id}', where it cannot close the tie"),
                Drop,
            ],
            MovesTo = ElementKind.Line,
        };

    public static Conflict DeviceElsewhere(ElementKey piece, Field field, Device device, Line found, Field foundAt)
    {
        var name = device.ToString().ToLowerInvariant();
        var bus = foundAt.IsAtFrom() ? found.From : found.To;
        var message =
            $"The plan has a {name} at the {EndName(field)} of line '{piece.Id}', "
            + $"and the newer network has a new one on line '{found.Id}' at bus '{bus}'.";
        return Question(piece, field, ConflictReason.Resembles, message) with
        {
            Ours = Json(device),
            NearBuses = [bus],
            Choices = BuiltOrBoth,
        };
    }

    public static Conflict Resembles(ElementKey planned, Field? field, List<object> twin)
    {
        var site = Site.Of(twin);
        var main = site.Buses.MaxBy(bus => bus.PKw ?? 0) ?? twin[0];
        var what = field is null ? $"The planned {planned.KindName} '{planned.Id}'" : $"The load planned at bus '{planned.Id}'";
        var load = site.LoadKw > 0 ? $" with {site.LoadKw:N0} kW" : "";
        var found = ElementKey.Of(main);
        var message =
            $"{what} resembles what the newer network has at {found.KindName} '{found.Id}'{load}. If they are one, it would count twice.";
        return Question(planned, field, ConflictReason.Resembles, message) with
        {
            Theirs = Json(main),
            NearBuses = [.. site.Buses.Select(bus => bus.Id).Concat(site.AnchorBuses).Distinct()],
            Choices = BuiltOrBoth,
        };
    }

    private static ConflictChoice[] BuiltOrBoth =>
        [new(MergeSide.Theirs, "It is the same: mark it as built"), new(MergeSide.Ours, "It is another: keep both")];

    private static Conflict Question(ElementKey key, Field? field, ConflictReason reason, string message) =>
        new()
        {
            ElementKind = key.Kind,
            ElementId = key.Id,
            Field = field?.Name,
            Reason = reason,
            Message = message,
        };

    private static string EndName(Field field) => field.IsAtFrom() ? "start" : "end";

    private static string Quoted(IEnumerable<string> ids, string separator) => string.Join(separator, ids.Select(id => $"'{id}'"));

    private static string? Json(object? value) => value is null ? null : JsonSerializer.Serialize(value, ElementJson.Options);
}
