using System.Text.RegularExpressions;
using GridPlan.Formats.OpenDss.Circuit;
using GridPlan.Formats.Reading;

namespace GridPlan.Formats.OpenDss.Script;

/// <summary>The commands that make and change objects. Properties take effect from left to right, as in OpenDSS.</summary>
internal sealed class DssEditor
{
    private const int LongestPattern = 200;

    private readonly Dictionary<(DssClass, string), string?> _nearMisses = [];
    private DssClass? _class;

    /// <summary>Null while the class is one that is not read.</summary>
    private DssObject? _active;

    public DssCircuit Circuit { get; private set; } = new();

    public void Clear()
    {
        Circuit = new() { FrequencyHz = Circuit.FrequencyHz };
        _class = null;
        _active = null;
    }

    public void New(DssTokens tokens)
    {
        var subject = Subject(tokens);
        if (IsCircuit(subject) && Circuit.IsDefined)
            Clear();
        var name = SelectClass(subject);
        if (_class!.Create is null)
            Circuit.Omissions.Add($"{_class.Name} objects were left out", name);
        else if ((_active = Circuit.Find(_class, name)) is null)
            _active = Circuit.Add(_class, name, tokens.Place);
        else
            Circuit.Omissions.Add("Objects defined twice were read as one, the later values prevailing", subject.Text);
        More(tokens);
    }

    public void Edit(DssTokens tokens, bool assigns)
    {
        Select(Subject(tokens));
        if (assigns)
            More(tokens);
    }

    public void More(DssTokens tokens) => Apply(Rest(tokens));

    /// <summary><c>Class.name.property=value</c>, or a property of the active object.</summary>
    public void Assign(DssValue first, DssTokens tokens)
    {
        var dot = first.Name!.LastIndexOf('.');
        if (dot >= 0)
            Select(first with { Name = null, Text = first.Name[..dot] });
        else if (_class is null)
            throw first.Refuse("There is no object to take this value.", "Start the row with a command, such as New or Set.");
        Apply([first with { Name = first.Name[(dot + 1)..] }, .. Rest(tokens)]);
    }

    public void BatchEdit(DssTokens tokens)
    {
        var subject = Subject(tokens);
        var pattern = Pattern(subject with { Text = SelectClass(subject) });
        var values = Rest(tokens, evenIfUnread: _class!.Create is not null);
        foreach (var target in Circuit.AllInBatch(_class, 1 + values.Sum(value => 1 + value.Text.Length / 16), tokens.Place))
        {
            _active = target;
            if (pattern.IsMatch(target.Name))
                Apply(values);
        }
    }

    public void Enable(DssTokens tokens, bool isEnabled)
    {
        var subject = Subject(tokens);
        if (SelectClass(subject) == "*")
            Circuit.AllInBatch(_class!, 1, tokens.Place).ForEach(target => target.IsEnabled = isEnabled);
        else if (Select(subject) is { } target)
            target.IsEnabled = isEnabled;
    }

    public void Switch(DssTokens tokens, bool opens)
    {
        var target = Select(Subject(tokens));
        var terminal = tokens.Next(out var value) ? Math.Max(1, value.Whole(0, DssObject.MaxTerminals)) : 1;
        var conductor = tokens.Next(out value) ? value.Whole(0, DssObject.MaxConductors) : 0;
        target?.Switch(terminal - 1, conductor, opens);
    }

    /// <summary>A circuit's properties are those of its first source.</summary>
    public static bool IsCircuit(DssValue subject) => subject.Text.StartsWith("circuit.", StringComparison.OrdinalIgnoreCase);

    private static Regex Pattern(DssValue value)
    {
        try
        {
            if (value.Text.Length <= LongestPattern)
                return new(value.Text, RegexOptions.IgnoreCase | RegexOptions.NonBacktracking);
        }
        catch (Exception exception) when (exception is ArgumentException or NotSupportedException)
        {
            // Refused below.
        }

        throw value.Refuse($"The pattern {Spelling.Quote(value.Text)} cannot be used.", "Give a short regular expression, as in Load..*");
    }

    private static DssValue Subject(DssTokens tokens) =>
        tokens.Next(out var subject) ? subject : throw tokens.Place.Refuse("The command names no object.", "Name one, as in Line.L1.");

    /// <returns>The object's name. Without a class before it, the class stays that of the last command.</returns>
    private string SelectClass(DssValue subject)
    {
        _active = null;
        if (IsCircuit(subject))
            subject = subject with { Text = "Vsource.source" };
        var dot = subject.Text.IndexOf('.');
        var className = dot < 0 ? _class?.Name ?? subject.Text : subject.Text[..dot];
        _class = DssClass.Find(className)
            ?? throw subject.Refuse(
                $"{Spelling.Quote(className)} is no class of OpenDSS.",
                Spelling.Nearest(className, DssClass.All.Select(known => known.Name)) is { } near ? $"Did you mean {near}?" : "Correct it."
            );
        return subject.Text[(dot + 1)..] is not "" and var name ? name : throw subject.Refuse("The object has no name.", "Give it one.");
    }

    private DssObject? Select(DssValue subject)
    {
        var name = SelectClass(subject);
        return _active = _class!.Create is null ? null : Circuit.Require(_class, subject with { Text = name });
    }

    private List<DssValue> Rest(DssTokens tokens, bool evenIfUnread = false)
    {
        var values = new List<DssValue>();
        while ((_active is not null || evenIfUnread) && tokens.Next(out var value))
            values.Add(value);
        return values;
    }

    private void Apply(List<DssValue> values)
    {
        if (_active is null)
            return;
        var properties = _class!.Properties;
        var position = -1;
        foreach (var given in values)
        {
            position = given.Name is null ? position + 1 : properties.IndexOf(given.Name);
            if (position < 0 || position >= properties.Names.Count)
            {
                Unknown(given);
                position = properties.Names.Count;
                continue;
            }

            var value = given with { Name = properties.Names[position] };
            if (value.Text == "")
                continue;
            if (value.Name == "like")
                _active = Circuit.Imitate(_active, Circuit.Require(_class, value));
            else
                _active.Set(value, Circuit);
        }

        _active.EndEdit();
    }

    /// <summary>A near miss is a slip that would leave a default in force. Anything else may come from a newer OpenDSS.</summary>
    private void Unknown(DssValue value)
    {
        if (value.Name is not null && NearMiss(value.Name) is { } near)
            throw value.Refuse($"{_class!.Name} has no such property.", $"Did you mean {near}?");
        Circuit.Omissions.Add("Unknown properties were left out", $"{_class!.Name}.{_active!.Name}.{value.Name ?? value.Text}");
    }

    private string? NearMiss(string name)
    {
        if (!_nearMisses.TryGetValue((_class!, name), out var near) && _nearMisses.Count < ImportLimits.MaxProblems)
            _nearMisses[(_class!, name)] = near = Spelling.Nearest(name, _class!.Properties.Names);
        return near;
    }
}
