using GridPlan.Model.Outages;

namespace GridPlan.Grains.Outages;

/// <summary>Finds what an export adds to a record. Where both have an event, the export's rows stand in place of the record's.</summary>
internal static class OutageOverlap
{
    /// <summary>Equal rows within one export are steps of an event, and all count.</summary>
    public static (List<OutageRow> Added, List<int> Removed) Of(IReadOnlyList<OutageRow> record, IReadOnlyList<OutageRow> export)
    {
        var events = export.Where(row => row.Event != 0).Select(EventOf).ToHashSet();
        var places = export.Select(PlaceOf).ToHashSet();
        var placesWithoutId = export.Where(row => row.Event == 0).Select(PlaceOf).ToHashSet();

        // Some systems number the rows of each export afresh.
        var sized = export.Select(row => (PlaceOf(row), row.Customers)).ToHashSet();

        var unmatched = export.CountBy(Content).ToDictionary();
        var removed = new List<int>();
        foreach (var (position, row) in record.Index())
        {
            var place = PlaceOf(row);
            if (unmatched.GetValueOrDefault(Content(row)) > 0)
                unmatched[Content(row)]--;
            else if (row.Event == 0 && places.Contains(place))
                removed.Add(position);
            else if (events.Contains(EventOf(row)) || placesWithoutId.Contains(place) || sized.Contains((place, row.Customers)))
                removed.Add(position);
        }

        var added = new List<OutageRow>();
        foreach (var row in export)
        {
            if (unmatched[Content(row)]-- > 0)
                added.Add(row);
        }

        return (added, removed);
    }

    private static OutageRow Content(OutageRow row) => row with { Row = 0 };

    /// <summary>With its day, since an export that ends at midnight has only the first steps of an event.</summary>
    private static (long, DateOnly, string?) EventOf(OutageRow row) => (row.Event, row.Day, row.Feeder);

    /// <summary>To the minute, since a spreadsheet drops the seconds.</summary>
    private static (long, string?, string?) PlaceOf(OutageRow row) =>
        (row.Start.Ticks / TimeSpan.TicksPerMinute, row.Substation, row.Feeder);
}
