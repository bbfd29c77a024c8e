using GridPlan.Formats.Headers;
using GridPlan.Formats.Reading;
using GridPlan.Formats.Schema;

namespace GridPlan.Formats.Tables;

/// <summary>The current row of a table. Fields that the file gives in another way are worked out from its helper columns.</summary>
internal sealed class RowFields : CellFields
{
    private readonly Dictionary<Column, ColumnReader> _readers;
    private readonly Dictionary<Column, (ColumnReader Reader, Cell Cell)> _constants;
    private readonly Dictionary<Column, List<ColumnReader>> _families;
    private readonly Dictionary<string, Column> _byName;
    private readonly List<ColumnReader> _totals;
    private readonly List<Suspect> _suspects;
    private readonly bool _hasHelpers;
    private readonly SheetRow _row;
    private bool _loadDerived;

    public RowFields(Table table, SheetRow row)
        : base(table)
    {
        var header = table.Header;
        _row = row;
        _byName = Table.ColumnsOf(table.Schema).ToDictionary(column => column.Name);
        _readers = header.Bindings.Where(binding => !binding.Column.IsFamily).ToDictionary(binding => binding.Column, ReaderOf);
        _families = _byName
            .Values.Where(column => column.IsFamily)
            .ToDictionary(family => family, family => header.Members(family).ConvertAll(ReaderOf));
        _constants = header.Constants.ToDictionary(
            constant => constant.Key,
            constant =>
                (
                    ReaderOf(new(new ColumnTitle(-1, [constant.Key.Name]), constant.Key, Certainty.Mapped)),
                    ColumnReader.Typed(constant.Value)
                )
        );
        _totals = header.Totals.ConvertAll(ReaderOf);
        _suspects = [.. header.Suspects];
        _hasHelpers = HelperColumns.Of(table.Schema).Any(header.Has);

        ColumnReader ReaderOf(Binding binding) => new(table, binding);
    }

    public override Place Place => new(Table.File, _row.Number);

    public bool HasDevice => Names("from_device") || Names("to_device") || Names("device");

    public bool Has(string column) => _byName.TryGetValue(column, out var known) && !Find(known).Cell.IsEmpty;

    public bool Is(string flag) => _byName.TryGetValue(flag, out var known) && Flag(known);

    public override double? Number(Column column) =>
        base.Number(column) ?? (_hasHelpers && column.Name is "p_kw" or "q_kvar" && !Has(column.Name) ? DerivedLoad(column) : null);

    public override bool Flag(Column column) =>
        base.Flag(column)
        || (_hasHelpers && column.Name == "source" && Meaning(HelperColumns.BusType) == "source")
        || (_hasHelpers && column.Name == "normally_open" && (Meaning(HelperColumns.State) == "open" || IsNotClosed()));

    /// <summary>A lone device is put at the from end. <see cref="DevicePlacement"/> moves it once the source side is known.</summary>
    public override int Choice(Column column) =>
        _hasHelpers && column.Name == "from_device" && Table.Header.Has(HelperColumns.Device)
            ? base.Choice(HelperColumns.Device)
            : base.Choice(column);

    /// <summary>Stops the import if an unread cell of this row may hold what a study would assume, or a total does not add up.</summary>
    public void CheckUnread()
    {
        for (var i = 0; i < _suspects.Count; i++)
        {
            var suspect = _suspects[i];
            if (_row[suspect.Title.Position] is not { IsEmpty: false } cell || !suspect.Holds(cell))
                continue;
            if (!suspect.AlwaysMatters && !Stakes.IsAssumed(suspect.Column, this))
                continue;
            Table.Stop(suspect.Title, suspect.Column.Name, suspect.Message, UnitChoices.Remedy(suspect.Column));
            _suspects.RemoveAt(i--);
        }

        foreach (var total in _totals)
        {
            var sum = Amounts(total.Binding.Column).Sum(amount => amount.Value);
            if (ReadNumber(At(total)) is { } stated && Math.Abs(stated - sum) > 5e-3 * Math.Abs(sum))
            {
                Table.Stop(
                    total.Binding.Title,
                    total.Binding.Column.Name,
                    $"Column {Spelling.Quote(total.Binding.Title.Text)} looks like a total, "
                        + $"but row {_row.Number} has {stated} where the resources add up to {sum}.",
                    "A plan has a budget for each resource and none for their sum. Correct the column, or map or ignore it with --map."
                );
            }
        }
    }

    public void Report()
    {
        foreach (var reader in _readers.Values)
            reader.Report();
        if (_loadDerived)
            Log.Conversions.Add(
                $"{Table.File}: missing p_kw and q_kvar were worked out from the load's kVA or power factor, taken as lagging."
            );
    }

    protected override PlacedCell Find(Column column)
    {
        var cell = _readers.TryGetValue(column, out var reader) ? At(reader) : new(default, _row.Number, null);
        if (!cell.Cell.IsEmpty)
            return cell;
        if (reader?.Fallback is { } fallback && At(fallback) is { Cell.IsEmpty: false } other)
            return other;
        return _constants.Count > 0 && _constants.TryGetValue(column, out var constant)
            ? new(constant.Cell, _row.Number, constant.Reader)
            : cell;
    }

    protected override IEnumerable<PlacedCell> Members(Column column) => _families[column].Select(At);

    protected override double? LengthKm() => Number(_byName["length_km"]);

    /// <summary>A tie never fails, so its rate needs no length.</summary>
    protected override bool MayLackLength(Column column) => column.Unit == Model.Elements.Unit.PerYear && Is("normally_open");

    private PlacedCell At(ColumnReader reader) => new(reader.Prepare(_row[reader.Binding.Position]), _row.Number, reader);

    private bool Names(string device) => _byName.TryGetValue(device, out var column) && base.Choice(column) > 0;

    /// <summary>Where only the closed lines are marked, an empty cell is a tie.</summary>
    private bool IsNotClosed()
    {
        if (Meaning(HelperColumns.Closed) is { } closed)
            return closed == ValueReader.No;
        return _readers.TryGetValue(HelperColumns.Closed, out var reader)
            && Table.Profile(reader.Binding.Position) is { Filled: > 0 } profile
            && profile.Texts.Keys.All(text => reader.Words.Meaning(text) == ValueReader.Yes);
    }

    /// <summary>Any two of P, Q, S and the power factor give the others. At a source, kVA are its rating or the feeder's sum.</summary>
    private double? DerivedLoad(Column column)
    {
        if (Is("source"))
            return null;
        var (kw, kvar) = (base.Number(_byName["p_kw"]), base.Number(_byName["q_kvar"]));
        var (kva, factor) = (base.Number(HelperColumns.ApparentLoad), base.Number(HelperColumns.PowerFactor));
        if ((kw ?? kva) is null or 0)
            return kw is null ? kva : null;
        if (factor is <= 0 or > 1)
        {
            Fail(HelperColumns.PowerFactor, $"{factor} is not above 0 and at most 1.", "If it is a percentage, put (%) in the header.");
            return null;
        }

        // Beside a load in kW, a bare "kVA" is more likely the transformer's size.
        var isLoad = kw is null || _readers.GetValueOrDefault(HelperColumns.ApparentLoad)?.Binding.Certainty < Certainty.Loose;
        kw ??= kva * factor ?? Leg(kva, kvar);
        if (kw is null)
        {
            if (Find(HelperColumns.ApparentLoad).Reader is { } reader && !Has("power_factor"))
                Table.Stop(
                    reader.Binding.Title,
                    "p_kw",
                    $"Column {Spelling.Quote(reader.Binding.Title.Text)} is in kVA, and row {_row.Number} has no power factor to give kW.",
                    "Add a column of power factors, or a constant power_factor in a mapping (--map)."
                );
            return null;
        }

        var derived =
            column.Name == "p_kw" ? kw
            : factor is { } cosine ? kw * Math.Sqrt(1 - cosine * cosine) / cosine
            : isLoad ? Leg(kva, kw)
            : null;
        _loadDerived |= derived is not null;
        return derived is { } value ? Rounding.Tidy(value) : null;

        static double? Leg(double? hypotenuse, double? other) =>
            hypotenuse * hypotenuse - other * other is { } square and >= 0 ? Math.Sqrt(square) : null;
    }
}
