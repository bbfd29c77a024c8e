using GridPlan.Model.Elements;
using GridPlan.Model.Networks;
using GridPlan.Scenarios.Elements;
using GridPlan.Scenarios.Identity;
using GridPlan.Scenarios.Merging;
using GridPlan.Scenarios.Plans;

namespace GridPlan.Scenarios.Carrying;

/// <summary>Carries the changes of one line onto the lines that it was split into or joined with, by each field's split rule.</summary>
/// <param name="links">From the line's start to its end.</param>
internal sealed class PieceCarrier(CarriedPlan plan, Questions questions, PlannedElement line, IReadOnlyList<ElementLink> links)
{
    private static readonly Field NormallyOpen = ElementKind.Line.Type().FindField("normallyOpen")!;

    private ElementTranslation Ids => plan.Ids;

    public void Carry()
    {
        // Where the line opens depends on where its devices have gone.
        foreach (var field in line.ChangedFields().OrderBy(field => field.OnSplit == SplitRule.OnePiece))
        {
            switch (field.OnSplit)
            {
                case SplitRule.ByLength:
                    Divide(field);
                    break;
                case SplitRule.EveryPiece:
                    Repeat(field);
                    break;
                case SplitRule.OnePiece:
                    PlaceOnce(field);
                    break;
                case SplitRule.AtFrom or SplitRule.AtTo or null:
                    KeepAtBus(field);
                    break;
                case SplitRule.NearestSource:
                    plan.Carry(line.Key with { Id = Ids.IdOf(line.Key) }, field, Before(field), After(field), WasBuilt(field));
                    break;
                case SplitRule.AlongRoute:
                    foreach (var link in links.Where(IsAllOurs))
                        plan.Set(PieceOf(link), field, RouteStretches.Cut((string?)After(field), StretchOf(link)));
                    break;
                default:
                    throw new NotSupportedException($"{field.OnSplit} has no rule.");
            }
        }
    }

    private static ElementKey PieceOf(ElementLink link) => new(ElementKind.Line, link.New!);

    private static Stretch StretchOf(ElementLink link) => link.Stretch ?? Stretch.Whole;

    private object? Before(Field field) => field.Get(line.Before!);

    private object? After(Field field) => field.Get(line.After!);

    private bool WasBuilt(Field field) => line.BuiltFields.Contains(field);

    private bool IsAllOurs(ElementLink link) => StretchOf(link).ShareOfNew == 1;

    /// <summary>Judged on the sum over the pieces, as an export divides a value in its own way.</summary>
    private void Divide(Field field)
    {
        var change = (double?)After(field) - (double?)Before(field);
        var expected = Sum(links.Select(link => WithoutPlan(PieceOf(link), field)));
        var found = Sum(links.Select(link => (double?)plan.Found(PieceOf(link), field)));
        var wanted = links.All(IsAllOurs) ? (double?)After(field) : expected + change;
        var progress = WorkProgresses.Judge(expected, wanted, found, WasBuilt(field));
        foreach (var link in links)
        {
            var piece = PieceOf(link);
            var share = StretchOf(link).ShareOfOld;
            var before = WithoutPlan(piece, field);
            var after = IsAllOurs(link) ? (double?)After(field) * share : (double?)plan.Planned(piece, field) + change * share;
            if (!IsAllOurs(link) && (after is not >= 0 || progress == WorkProgress.Clash))
                AskForWhole(piece, field, (double?)After(field) * share / StretchOf(link).ShareOfNew);
            else if (progress == WorkProgress.Built)
                plan.MarkBuilt(piece, field, before, plan.Found(piece, field));
            else if (progress == WorkProgress.Planned)
                plan.Set(piece, field, after);
            else
                plan.Set(piece, field, before, after);
        }
    }

    private static double? Sum(IEnumerable<double?> values) => values.Aggregate((sum, value) => sum + value);

    /// <summary>What a piece would have if it had only been cut from the older lines.</summary>
    private double? WithoutPlan(ElementKey piece, Field field) =>
        Sum(
            Ids.Predecessors(piece)
                .Select(link =>
                    (double?)field.Get(link.Old == line.Key.Id ? line.Before! : Ids.Older.Find(line.Key with { Id = link.Old! })!)
                    * StretchOf(link).ShareOfOld
                )
        );

    private void Repeat(Field field)
    {
        foreach (var piece in links.Select(PieceOf))
        {
            var parts = Ids.Predecessors(piece).Select(link => line.Key with { Id = link.Old! }).Where(part => part != line.Key).ToList();
            var found = plan.Found(piece, field);
            bool Has(Content content, ElementKey part, object? value) =>
                content.Find(part) is { } other && ElementJson.Same(field.Get(other), value);

            // A joined line may have taken its value from any of its parts.
            var before =
                !ElementJson.Same(found, After(field)) && parts.Exists(part => Has(Ids.Older, part, found)) ? found : Before(field);
            if (ElementJson.Same(found, After(field)) || parts.TrueForAll(part => Has(Ids.Scenario, part, After(field))))
                plan.Carry(piece, field, before, After(field), WasBuilt(field));
            else
                AskForWhole(piece, field, After(field));
        }
    }

    private void AskForWhole(ElementKey piece, Field field, object? value)
    {
        if (questions.Ask(IdentityConflicts.JoinedValue(line.Key, piece, field, plan.Found(piece, field), value))?.Take == MergeSide.Ours)
            plan.Set(piece, field, value);
    }

    /// <summary>A line is opened at one piece, where a device can close it again if there is one, and closed at all of them.</summary>
    private void PlaceOnce(Field field)
    {
        var pieces = links.Select(PieceOf).ToList();
        var unset = field.Get(ElementKind.Line.Type().Blank());
        var marked = pieces.FindAll(piece => !Equals(plan.Found(piece, field), unset));
        var chosen =
            Equals(After(field), unset) && marked.Count > 0 ? marked : marked.Concat(pieces.Where(HasDevice)).Concat(pieces).Take(1);
        foreach (var piece in chosen)
        {
            var isTurned = StretchOf(links.First(link => PieceOf(link) == piece)).IsReversed;
            var before = isTurned ? field.Turned(Before(field)) : Before(field);
            plan.Carry(piece, field, before, isTurned ? field.Turned(After(field)) : After(field), WasBuilt(field));
        }
    }

    private bool HasDevice(ElementKey piece) => plan.SidesOf(piece).Ours is not Line { FromDevice: Device.None, ToDevice: Device.None };

    private void KeepAtBus(Field planned)
    {
        var link = planned.IsAtFrom() ? links[0] : links[^1];
        var piece = PieceOf(link);
        var stretch = StretchOf(link);
        var field = planned.At(from: planned.IsAtFrom() != stretch.IsReversed);
        var oldBus = new ElementKey(ElementKind.Bus, (string)LineEnds.From.At(planned.IsAtFrom()).Get(line.Before!)!);
        if (field.Refers is not null)
        {
            // The plan and the export have each cut the line, and only a person knows how the two cuts lie.
            var bus = new Attachments(plan, questions).Settle(piece, field, line.After!, planned);
            if (bus is not null && questions.Ask(IdentityConflicts.CutTwice(line.Key, piece, field, bus))?.Take == MergeSide.Ours)
                plan.Set(piece, field, bus);
        }
        else if (Ids.Pieces(oldBus) is [var bus] && Equals(plan.Found(piece, LineEnds.From.At(field.IsAtFrom())), bus))
        {
            if (plan.Carry(piece, field, Before(planned), After(planned), WasBuilt(planned)) == WorkProgress.Planned)
                KeepTieAtDevice(planned, piece, field);
        }
        else if (questions.Ask(IdentityConflicts.EndLost(line.Key, piece, field, After(planned), oldBus), ElementKind.Line) is { } answer)
        {
            if (answer.MoveTo is { } target)
                ItemMoves.MoveEdit(plan, line, [planned], piece with { Id = target });
            else if (answer.Take == MergeSide.Ours)
                plan.Set(piece, field, After(planned));
        }
    }

    /// <summary>A device that was planned to close a tie can do so only on the piece that is open.</summary>
    private void KeepTieAtDevice(Field planned, ElementKey piece, Field field)
    {
        var open = links.Select(PieceOf).Where(other => plan.Planned(other, NormallyOpen) is true).ToList();
        if (
            line.After is not Line { NormallyOpen: true }
            || After(planned) is Device.None
            || open is not [var openPiece]
            || openPiece == piece
        )
            return;
        if (!HasDevice(openPiece) && links.All(IsAllOurs) && ArePolesBare())
        {
            plan.Set(openPiece, NormallyOpen, false);
            plan.Set(piece, NormallyOpen, true);
        }
        else if (
            !ChangesBothEnds()
            && questions.Ask(IdentityConflicts.BesideOpenPoint(line.Key, piece, field, openPiece), ElementKind.Line) is var answer
        )
        {
            if (answer is not { Take: MergeSide.Ours, MoveTo: null })
                plan.Drop(piece, field);
            if (answer?.MoveTo is { } target)
                ItemMoves.MoveEdit(plan, line, [planned], piece with { Id = target });
        }
    }

    /// <summary>The plan then has a device on the open piece too, unless that lies between two others.</summary>
    private bool ChangesBothEnds() =>
        links.Count == 2 && line.ChangedFields().Count(field => field.OnSplit is SplitRule.AtFrom or SplitRule.AtTo) > 1;

    /// <summary>Then no load changes its feeder when the open point moves along the line.</summary>
    private bool ArePolesBare() =>
        links
            .Select(link => (Line)Ids.Newer.Find(PieceOf(link))!)
            .SelectMany(piece => new[] { piece.From, piece.To })
            .CountBy(bus => bus)
            .Where(bus => bus.Value > 1)
            .All(pole =>
                Ids.NewerLines.LinesAt(pole.Key).Count() == 2
                && Ids.Newer.Find(new(ElementKind.Bus, pole.Key)) is Bus { PKw: null or 0, Customers: null or 0 }
            );
}
