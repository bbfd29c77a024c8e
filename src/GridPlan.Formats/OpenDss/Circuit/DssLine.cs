using GridPlan.Formats.OpenDss.Script;

namespace GridPlan.Formats.OpenDss.Circuit;

internal sealed class DssLine : DssObject
{
    private const double KiloFootMetres = 304.8;
    private const double SwitchLength = 0.001;

    private DssImpedance _impedance = DssImpedance.Default;
    private DssGeometry? _geometry;
    private bool _ownsGeometry;
    private bool _hasCode;
    private double _length = 1;
    private double _earthOhmMetres = 100;
    private double? _baseFrequencyHz;

    /// <summary>The unit that the length was last given in.</summary>
    private double? _statedMetres;

    /// <summary>The unit that OpenDSS converts the impedances to. It forgets it whenever an impedance is stated.</summary>
    private double? _lengthMetres;
    private double? _impedanceMetres;

    public bool IsSwitch { get; private set; }

    /// <summary>A switch without a unit has no length to speak of.</summary>
    public double? LengthKm =>
        _length * _statedMetres / 1000 ?? (IsSwitch ? 0 : _length * (_geometry is null ? _impedanceMetres : 1) / 1000);

    /// <summary>A year, temporary ones included.</summary>
    public double? Faults => Ratings.FaultRate * _length * (_statedMetres / Ratings.FaultRateMetres ?? 1);

    public override void Set(DssValue value, DssCircuit circuit)
    {
        switch (value.Name)
        {
            case "length":
                _length = value.NotNegative();
                break;
            case "rho":
                _earthOhmMetres = value.Positive();
                break;
            case "basefreq":
                _baseFrequencyHz = value.Positive();
                break;
            case "linecode":
                Take((DssLineCode)circuit.Require(DssClass.LineCode, value));
                break;
            case "geometry":
                Take((DssGeometry)circuit.Require(DssClass.LineGeometry, value), isOwn: false);
                break;
            case "spacing":
                Take(DssGeometry.On((DssSpacing)circuit.Require(DssClass.LineSpacing, value), this), isOwn: true);
                break;
            case "wires" or "cncables" or "tscables" or "conductors":
                var strung = _ownsGeometry
                    ? (DssGeometry)_geometry!.CopyAs(this)
                    : throw value.Refuse("The line has no spacing.", "Give it first.");
                strung.Set(value, circuit);
                Take(strung, isOwn: true);
                break;
            case "units":
                _statedMetres = _lengthMetres = value.Metres();
                _impedanceMetres ??= _geometry is null && !_hasCode ? _lengthMetres : null;
                break;
            case "switch":
                IsSwitch = value.Yes();
                if (!IsSwitch)
                    break;
                Take(DssImpedance.OfSwitch);
                _length = SwitchLength;
                _statedMetres = null;
                break;

            // Matrices and geometries fix the number of conductors.
            case "phases" when _geometry is not null || _impedance.Matrices is not null:
                break;
            default:
                if (_impedance.With(value, Phases, circuit.FrequencyHz) is { } stated)
                    Take(stated);
                else
                    base.Set(value, circuit);
                break;
        }
    }

    public DssSeries Series(double frequencyHz)
    {
        if (_geometry is not null)
        {
            var metres = _length * (_lengthMetres ?? 1);
            return new(_geometry.PerMetre(frequencyHz, _earthOhmMetres), metres, metres, metres);
        }

        var units = _length * (_lengthMetres / _impedanceMetres ?? 1);
        var usesDefaultCapacitance = !_hasCode && !_impedance.HasCapacitance && _impedance.Matrices is null;
        return new(
            _impedance.For(Phases),
            units,
            units * frequencyHz / (_baseFrequencyHz ?? frequencyHz),
            usesDefaultCapacitance ? _length * (_lengthMetres / KiloFootMetres ?? 1) : units
        );
    }

    private void Take(DssImpedance impedance)
    {
        _impedance = impedance;
        _geometry = null;
        _ownsGeometry = _hasCode = false;
        _lengthMetres = _impedanceMetres = null;
    }

    private void Take(DssLineCode code)
    {
        _impedance = code.Impedance;
        _geometry = null;
        _ownsGeometry = false;
        _hasCode = true;
        _impedanceMetres = code.UnitMetres;
        _baseFrequencyHz = code.BaseFrequencyHz;
        Phases = code.Phases;
        Ratings = new()
        {
            NormalAmps = code.Ratings.NormalAmps,
            FaultRate = Ratings.FaultRate ?? code.Ratings.FaultRate,
            FaultRateMetres = Ratings.FaultRate is null ? code.UnitMetres : Ratings.FaultRateMetres,
            PercentPermanent = Ratings.PercentPermanent ?? code.Ratings.PercentPermanent,
            RepairHours = Ratings.RepairHours ?? code.Ratings.RepairHours,
        };
    }

    private void Take(DssGeometry geometry, bool isOwn)
    {
        _geometry = geometry;
        _ownsGeometry = isOwn;
        _impedance = DssImpedance.Default;
        Phases = geometry.ConductorsKept;
        Ratings = Ratings with { NormalAmps = geometry.NormalAmps };
    }
}

/// <summary>The matrices of a whole element, as those of a unit of length and what each kind of value is multiplied by.</summary>
internal sealed record DssSeries(PhaseMatrices Unit, double ResistanceTimes = 1, double ReactanceTimes = 1, double CapacitanceTimes = 1);
