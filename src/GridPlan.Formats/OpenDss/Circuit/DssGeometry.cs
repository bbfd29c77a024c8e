using GridPlan.Formats.OpenDss.Script;

namespace GridPlan.Formats.OpenDss.Circuit;

/// <summary>A conductor's place on a pole or in a trench, in a unit of its own.</summary>
internal sealed record ConductorPlace(double X = 0, double Height = 0, double? UnitMetres = null, DssConductor? Conductor = null);

internal sealed class DssSpacing : DssObject
{
    private int _count = 3;
    private double[] _x = [];
    private double[] _heights = [];
    private double _unitMetres = DssGeometry.FootMetres;

    public ConductorPlace[] Places =>
        [
            .. Enumerable
                .Range(0, _count)
                .Select(i => new ConductorPlace(_x.ElementAtOrDefault(i), _heights.ElementAtOrDefault(i), _unitMetres)),
        ];

    public override void Set(DssValue value, DssCircuit circuit)
    {
        switch (value.Name)
        {
            case "nconds":
                _count = value.Whole(1, MaxConductors);
                break;
            case "x":
                _x = value.Numbers();
                break;
            case "h":
                _heights = value.Numbers();
                break;
            case "units":
                _unitMetres = value.Metres() ?? 1;
                break;
            default:
                base.Set(value, circuit);
                break;
        }
    }
}

internal sealed class DssGeometry : DssObject
{
    public const double FootMetres = 0.3048;

    private ConductorPlace[] _places = [new(), new(), new()];
    private int _active;
    private double _lastUnitMetres = FootMetres;
    private bool _reduces;
    private (double FrequencyHz, double EarthOhmMetres, PhaseMatrices Matrices)? _known;

    /// <summary>Without those that are reduced away as earthed neutrals.</summary>
    public int ConductorsKept => _reduces ? Math.Min(Phases, _places.Length) : _places.Length;

    public double? NormalAmps => Ratings.NormalAmps ?? _places[0].Conductor?.Ratings.NormalAmps;

    /// <summary>For a line that names its own wires.</summary>
    public static DssGeometry On(DssSpacing spacing, DssLine line)
    {
        var geometry = new DssGeometry
        {
            _places = spacing.Places,
            _reduces = true,
            Phases = spacing.Phases,
        };
        geometry.Identify(line.Class, line.Name, line.Place);
        return geometry;
    }

    public override void Set(DssValue value, DssCircuit circuit)
    {
        _known = null;
        var place = _places[_active];
        switch (value.Name)
        {
            case "nconds":
                Arrange([.. Enumerable.Repeat(new ConductorPlace(), value.Whole(1, MaxConductors))]);
                break;
            case "spacing":
                Arrange(((DssSpacing)circuit.Require(DssClass.LineSpacing, value)).Places);
                break;
            case "cond":
                _active = value.Whole(1, _places.Length) - 1;
                Put(_active, _places[_active] with { UnitMetres = _places[_active].UnitMetres ?? _lastUnitMetres });
                break;
            case "x":
                Put(_active, place with { X = value.Number() });
                break;
            case "h":
                Put(_active, place with { Height = value.Number() });
                break;
            case "units":
                Put(_active, place with { UnitMetres = _lastUnitMetres = value.Metres() ?? 1 });
                break;
            case "reduce":
                _reduces = value.Yes();
                break;
            case "wire" or "cncable" or "tscable":
                Hang(_active, [value], circuit);
                break;
            case "cncables" or "tscables" or "conductors":
                Hang(0, value.Items(), circuit);
                break;

            // After cables, wires are the bare neutrals beside them.
            case "wires":
                Hang(_places[0].Conductor is { Sheath: not Sheath.None } ? Phases : 0, value.Items(), circuit);
                break;
            default:
                base.Set(value, circuit);
                break;
        }
    }

    /// <summary>Many lines share a geometry, so its matrices are kept.</summary>
    public PhaseMatrices PerMetre(double frequencyHz, double earthOhmMetres)
    {
        if (_known is { } known && known.FrequencyHz == frequencyHz && known.EarthOhmMetres == earthOhmMetres)
            return known.Matrices;
        if (Array.FindIndex(_places, place => place.Conductor is null) is >= 0 and var bare)
            throw Place.Refuse($"{FullName} has no wire or cable for its conductor {bare + 1}.", "Give one for each.");
        var inMetres = Array.ConvertAll(_places, place =>
            place with
            {
                X = place.X * (place.UnitMetres ?? FootMetres),
                Height = place.Height * (place.UnitMetres ?? FootMetres),
            }
        );
        var matrices = LineConstants.PerMetre(inMetres, frequencyHz, earthOhmMetres).EarthingAllAfter(ConductorsKept);
        _known = (frequencyHz, earthOhmMetres, matrices);
        return matrices;
    }

    private void Arrange(ConductorPlace[] places)
    {
        _places = places;
        _active = 0;
    }

    private void Put(int index, ConductorPlace place)
    {
        _places = [.. _places];
        _places[index] = place;
    }

    private void Hang(int first, DssValue[] names, DssCircuit circuit)
    {
        foreach (var (offset, name) in names.Index())
        {
            if (first + offset >= _places.Length)
                throw name.Refuse($"There are places for only {_places.Length} conductors.", "Correct nconds or the list.");
            Put(first + offset, _places[first + offset] with { Conductor = (DssConductor)ConductorNamed(name, circuit) });
        }
    }

    /// <summary>The property tells the class, except in a list of conductors. A saved circuit lists its cables as wires.</summary>
    private static DssObject ConductorNamed(DssValue name, DssCircuit circuit)
    {
        var kind = name.Name switch
        {
            "cncable" or "cncables" => DssClass.CnData,
            "tscable" or "tscables" => DssClass.TsData,
            _ => DssClass.WireData,
        };
        if (name.Name == "conductors" && name.Text.Split('.', 2) is [var className, var rest])
        {
            kind = DssClass.Find(className) is { } named && (named == DssClass.CnData || named == DssClass.TsData) ? named : kind;
            name = name with { Text = rest };
        }

        return circuit.Find(kind, name.Text)
            ?? circuit.Find(DssClass.CnData, name.Text)
            ?? circuit.Find(DssClass.TsData, name.Text)
            ?? circuit.Require(kind, name);
    }
}
