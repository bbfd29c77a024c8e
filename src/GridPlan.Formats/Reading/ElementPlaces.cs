using GridPlan.Model;

namespace GridPlan.Formats.Reading;

/// <summary>Where each element of a model came from, by its kind and its position in the model's list.</summary>
internal sealed class ElementPlaces
{
    private readonly Dictionary<string, PlaceList> _byKind = [];
    private readonly Dictionary<string, Place> _byField = [];

    /// <summary>The input as a whole, for problems that belong to no element.</summary>
    public string? File { get; set; }

    /// <summary>The list to which a reader adds one place for each element, in the model's order.</summary>
    public PlaceList Of(string kind) => _byKind.TryGetValue(kind, out var places) ? places : _byKind[kind] = new();

    /// <summary>For a setting, which belongs to no list.</summary>
    public void SetField(string field, Place place) => _byField[Spelling.Fold(field)] = place;

    public InputProblem Locate(InputProblem problem)
    {
        if (problem.File is not null)
            return problem;
        var places = _byKind.GetValueOrDefault(problem.ElementKind ?? "") ?? new();
        if (problem.ElementIndex is { } index && index < places.Count)
            return problem with { File = places[index].File, Row = places[index].Row };
        if (places.Count > 0)
            return problem with { File = places[0].File };
        if (problem.ElementId is null && _byField.TryGetValue(Spelling.Fold(problem.Field), out var place))
            return problem with { File = place.File, Row = place.Row };
        return problem;
    }
}

/// <summary>The places of a list's elements, which all come from one file, at four bytes each.</summary>
internal sealed class PlaceList
{
    private List<int> _rows = [];
    private string _file = "";

    public int Count => _rows.Count;

    public Place this[int index] => new(_file, _rows[index] > 0 ? _rows[index] : null);

    /// <summary>For a list that has lost elements since it was read.</summary>
    public void Keep(IEnumerable<int> indexes) => _rows = [.. indexes.Where(index => index < Count).Select(index => _rows[index])];

    public void Add(Place place)
    {
        _file = place.File;
        _rows.Add(place.Row ?? 0);
    }
}
