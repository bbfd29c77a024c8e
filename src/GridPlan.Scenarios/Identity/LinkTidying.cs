namespace GridPlan.Scenarios.Identity;

/// <summary>Brings chained links into the form that a matching gives, so that a line that was split and joined again is one line.</summary>
internal static class LinkTidying
{
    private const double Slack = 1e-9;

    public static List<ElementLink> Tidy(IEnumerable<ElementLink> links)
    {
        var tidy = new List<ElementLink>();
        foreach (
            var pair in links.Where(link => link.Old is not null || link.New is not null).GroupBy(link => (link.Kind, link.Old, link.New))
        )
        {
            if (pair.Key.Old is null || pair.Key.New is null)
                tidy.Add(pair.First() with { InDoubt = pair.Any(link => link.InDoubt), Stretch = null });
            else if (pair.Any(link => link.InDoubt))
                tidy.Add(pair.First() with { InDoubt = true, Stretch = null });
            else
                tidy.AddRange(Joined(pair));
        }

        var mentions = tidy.SelectMany(link => new[] { (link.Kind, link.Old), (link.Kind, link.New) }).CountBy(key => key).ToDictionary();
        tidy.RemoveAll(link => link is { InDoubt: false, Stretch: null } && link.Old == link.New && mentions[(link.Kind, link.Old)] == 2);
        return tidy;
    }

    private static IEnumerable<ElementLink> Joined(IEnumerable<ElementLink> links)
    {
        var joined = new List<Stretch>();
        foreach (var stretch in links.Select(link => link.Stretch ?? Stretch.Whole).OrderBy(stretch => stretch.OldStart))
        {
            if (
                joined is [.., var last]
                && Math.Abs(last.OldEnd - stretch.OldStart) < Slack
                && Math.Abs(last.NewEnd - stretch.NewStart) < Slack
            )
                joined[^1] = last with { OldEnd = stretch.OldEnd, NewEnd = stretch.NewEnd };
            else
                joined.Add(stretch);
        }

        return joined.Select(stretch => links.First() with { Stretch = stretch == Stretch.Whole ? null : stretch });
    }
}
