using System.Text.RegularExpressions;
using GridPlan.Formats.Gis.Layers;
using GridPlan.Formats.Reading;
using GridPlan.Formats.Tables;
using GridPlan.Formats.Words;

namespace GridPlan.Formats.Gis.Mapping;

/// <summary>A layer with its role and the fields of its columns: as a mapping gives them, and otherwise as their names suggest.</summary>
internal sealed partial class MappedLayer(ILayer layer, LayerRole? role, TableMapping? mapping, ImportLog log)
{
    private const string MapIt = "Say what it holds in a mapping, or ignore it there.";

    private readonly Lazy<LayerSample> _sample = new(() => new(layer));
    private readonly Dictionary<LayerField, LayerColumn> _columns = [];
    private readonly Dictionary<LayerField, string> _constants = [];
    private readonly HashSet<(LayerField, string)> _refused = [];

    public ILayer Layer => layer;

    /// <summary>Null for a layer that is not read.</summary>
    public LayerRole? Role => role;

    public TableMapping? Mapping => mapping;

    public LayerSample Sample => _sample.Value;

    public IEnumerable<LayerColumn> Columns => _columns.Values;

    /// <summary>By column, why it stops the import.</summary>
    public Dictionary<int, string> Stops { get; } = [];

    public LayerColumn? this[LayerField field] => _columns.GetValueOrDefault(field);

    public bool Has(LayerField field) => _columns.ContainsKey(field) || _constants.ContainsKey(field);

    public ColumnMapping? MappingOf(int column) =>
        mapping?.Columns.FirstOrDefault(entry => entry.Header.Equals(layer.Columns[column], StringComparison.OrdinalIgnoreCase))
        ?? mapping?.Columns.FirstOrDefault(entry =>
            layer.IndexOf(entry.Header) < 0 && Spelling.Fold(entry.Header) == Spelling.Fold(layer.Columns[column])
        );

    public void Bind()
    {
        var fields = role!.Fields;
        var candidates = layer
            .Columns.SelectMany((title, column) => Candidates(column, title, fields))
            .OrderBy(candidate => candidate.Rank);
        foreach (var (rank, column) in candidates)
        {
            if (Columns.Any(taken => taken.Index == column.Index))
                continue;
            if (!_columns.TryAdd(column.Field, column) && rank < 0)
                Stop(
                    column.Index,
                    $"It and {Spelling.Quote(_columns[column.Field].Title)} are both mapped to {column.Field.Name}.",
                    "Keep one."
                );
        }

        foreach (var column in Columns.Where(column => column.Field.Column.IsNumeric))
            CheckUnit(column);
        var used = layer.Columns.Select((_, column) => MappingOf(column)).ToHashSet();
        foreach (var entry in mapping?.Columns.Where(entry => entry is { Ignore: false, Field: not null } && !used.Contains(entry)) ?? [])
            log.Warn(new Place(layer.File), $"The mapping's column {Spelling.Quote(entry.Header)} is not here.");
        foreach (var constant in mapping?.Constants ?? [])
        {
            if (FieldNamed(constant.Field) is { } field)
                _constants[field] = constant.Value;
        }

        StopAtWhatMayBeMissed();
    }

    public void Stop(int column, string message, string remedy)
    {
        Stops[column] = message;
        log.Fail(new Place(layer.File), layer.Columns[column], message, remedy);
    }

    public string IdOf(ILayerRow row) => Text(row, LayerFields.Id) ?? $"{layer.Name}-{row.Number}";

    /// <summary>After the mapping's values and constants. For a field with choices, null is also a text that is unknown.</summary>
    public string? Text(ILayerRow row, LayerField field) =>
        this[field] is { } column && row[column.Index].Text is { } text && column.Meaning(text) is var meaning and not ""
            ? meaning
            : _constants.GetValueOrDefault(field);

    public bool? Flag(ILayerRow row, LayerField field)
    {
        var raw = this[field] is { } column ? row[column.Index].Text : null;
        var text = Text(row, field);
        if (text is null && (raw is null || this[field]!.Meaning(raw) is not null))
            return null;
        var flag = text is null ? null : ValueWords.Flag(text);
        if (flag is null)
            Refuse(row, field, text ?? raw!, "could mean yes or no", $"Give its meaning as {field.Name} in a mapping.");
        return flag;
    }

    /// <param name="lengthKm">For a column that holds a value per length.</param>
    public double? Number(ILayerRow row, LayerField field, double lengthKm = 1)
    {
        if (this[field] is { } column && row[column.Index] is var value && (value.Number is not null || value.Text is not null))
        {
            var number =
                column.Mapped is not { Values.Count: > 0 } && value.Number is { } plain
                    ? plain
                    : Parse(row, field, column.Meaning(value.Text!)!);
            if (number is not null)
                return number * column.Factor * (column.Measure.PerKm is not null && field.Column.GrowsWithLength ? lengthKm : 1);
        }

        return _constants.TryGetValue(field, out var constant) ? Parse(row, field, constant) : null;
    }

    /// <summary>Each wrong text is reported once.</summary>
    public void Refuse(ILayerRow row, LayerField field, string text, string fault, string remedy)
    {
        if (_refused.Add((field, text)))
            log.Fail(layer.PlaceOf(row), this[field]?.Title ?? field.Name, $"{Spelling.Quote(text)} {fault}.", remedy);
    }

    private double? Parse(ILayerRow row, LayerField field, string text)
    {
        if (text == "" || ValueWords.IsPlaceholder(text))
            return null;
        var parsed = NumberText.Parse(text);
        var number = log.Options.DecimalSeparator switch
        {
            DecimalSeparator.Point => parsed.WithPoint,
            DecimalSeparator.Comma => parsed.WithComma,
            _ => parsed is { IsAmbiguous: true, HasComma: true } ? null : parsed.WithPoint ?? parsed.WithComma,
        };
        if (number is null)
            Refuse(row, field, text, "is no clear number", parsed.IsAmbiguous ? "Settle it with --decimal-separator." : MapIt);
        return number;
    }

    private IEnumerable<(int Rank, LayerColumn Column)> Candidates(int index, string title, LayerField[] fields)
    {
        var given = MappingOf(index);
        if (given is { Ignore: true } || (given?.Field is null && Sample.Counts[index].Count == 0))
            yield break;
        var readings = TitleReading.AllOf(Ratio().Replace(title, "$1/"));
        foreach (
            var field in given?.Field is { } name
                ? FieldNamed(name) is { } named
                    ? [named]
                    : []
                : fields
        )
        {
            var match = field.Match(title, readings);
            var stated = match?.Measure
                ?? readings.Skip(1).Select(reading => reading.Measure).FirstOrDefault(measure => field.FactorOf(measure) is not null);
            var measure = given?.Unit is { } unit ? Measure.Parse(unit) ?? Measure.Unknown(unit) : stated ?? Measure.Unstated;
            var column = new LayerColumn(field, index, title, given, Sample.Counts[index]) { Measure = measure };
            if (given?.Field is not null)
                yield return (-1, column);
            else if (match is { Rank: var rank } && column.IsPlausible(role!))
                yield return (rank, column);
        }
    }

    /// <summary>A GIS gives ohms and failures per length as often as per line, and a consumption is no load without its period.</summary>
    private void CheckUnit(LayerColumn column)
    {
        var (field, measure) = (column.Field, column.Measure);
        var isOwnName = Spelling.Fold(column.Title) == field.Column.Folded;
        var isEnergy = Glossary.Words(column.Title).Exists(word => word is "energy" or "consumption" or "consumo" or "kwh" or "mwh");
        var needsUnit = field.Column.GrowsWithLength || field.Name.EndsWith("_per_km", StringComparison.Ordinal) || isEnergy;
        var likely = isEnergy ? "kWh/month" : field == LayerFields.FailureRate ? "1/km/year" : "ohm/km";
        if (field.FactorOf(measure) is null)
            Stop(column.Index, $"It may hold {field.Name}, but its unit {Spelling.Quote(measure.Text)} does not fit.", MapIt);
        else if (needsUnit && !isOwnName && measure.Text == "")
            Stop(
                column.Index,
                $"It may hold {field.Name}, but states no unit.",
                $"Give one such as {likely} in a mapping, or ignore it there."
            );
    }

    private void StopAtWhatMayBeMissed()
    {
        foreach (var (index, title) in layer.Columns.Index().Where(column => MappingOf(column.Index) is not { Ignore: true }))
        {
            var (words, texts) = (Glossary.Words(title), Sample.Counts[index].Keys);
            var isUnread = !Columns.Any(column => column.Index == index) && !words.Contains("id") && !words.Contains("date");
            var holdsNumbers = texts.Any(text => text != "0") && texts.All(text => NumberText.Parse(text).IsNumber);
            if (
                isUnread
                && holdsNumbers
                && Array.Find(role!.Fields, field => !Has(field) && field.Telltales.Intersect(words).Any()) is { } missed
            )
                Stop(index, $"It may hold {missed.Name}, which a study would otherwise assume.", MapIt);
        }
    }

    // A column's name cannot hold a slash.
    [GeneratedRegex("(ohms?|[km]wh|failures|fal[lh]as)[_ ]+(?=(km|mi|kft|m|mes|month|year|yr|ano)(_|$))", RegexOptions.IgnoreCase)]
    private static partial Regex Ratio();

    private LayerField? FieldNamed(string name)
    {
        var field = Array.Find(role!.Fields, field => field.Name == name);
        if (field is null)
            log.Fail(
                new Place("mapping"),
                "field",
                $"{Spelling.Quote(name)} is not a column of {role.Table}.",
                Spelling.Suggest(name, [.. role.Fields.Select(known => known.Name)])
            );
        return field;
    }
}
