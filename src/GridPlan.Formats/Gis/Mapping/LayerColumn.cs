using GridPlan.Formats.Bdgd;
using GridPlan.Formats.Reading;
using GridPlan.Formats.Words;
using GridPlan.Model;

namespace GridPlan.Formats.Gis.Mapping;

/// <summary>A column of a layer, taken as a field.</summary>
/// <param name="Texts">Some of its texts, with how often each occurs.</param>
internal sealed record LayerColumn(LayerField Field, int Index, string Title, ColumnMapping? Mapped, Dictionary<string, int> Texts)
{
    private readonly Dictionary<string, string?> _meanings = [];

    public Measure Measure { get; set; } = Measure.Unstated;

    public double Factor => (Field.FactorOf(Measure) ?? 1) * (Mapped?.Factor ?? 1);

    /// <summary>Whether its texts suit a field that its name alone leaves in doubt: a "status" may say anything.</summary>
    public bool IsPlausible(LayerRole role)
    {
        if (Field == LayerFields.Id)
            return 2 * Texts.Count > Texts.Values.Sum() || Texts.Count > LayerSample.MostTexts;
        if (Field == LayerFields.InService)
            return Texts.Keys.All(text => Meaning(text) is not null)
                && (SaysFlag || Texts.Keys.Any(text => GisWords.IsInService(text) is not null));
        if (Field == LayerFields.Phases)
            return Texts.Keys.Any(text => GisWords.Phases(text) is not null);
        if (Field != LayerFields.NormallyOpen || SaysFlag)
            return true;
        if (role == LayerRole.Switches)
            return !Texts.Keys.All(text => GisWords.IsInService(text) is not null);
        return Texts.Keys.All(text => Meaning(text) is not null)
            && Texts.Sum(text => Meaning(text.Key) == "no" ? text.Value : -text.Value) > 0;
    }

    /// <summary>For a field with choices one of them, and null if it is unknown. Empty for an empty value.</summary>
    public string? Meaning(string text)
    {
        if (Field.Choices.Length == 0)
            return Given(text) ?? text;
        if (!_meanings.TryGetValue(text, out var meaning))
            _meanings[text] = meaning = Given(text)?.ToLowerInvariant() ?? Guess(text);
        return meaning;
    }

    private bool SaysFlag =>
        Glossary.Words(Title).Exists(word => word is "open" or "closed" or "tie" or "automatic")
        || Spelling.Fold(Title) is "inservice" or "tlcd";

    private string? Given(string text) =>
        Mapped?.Values.FirstOrDefault(value => value.Text.Trim().Equals(text, StringComparison.OrdinalIgnoreCase))?.Means;

    private string? Guess(string text)
    {
        if (Field == LayerFields.Device)
        {
            var device = Spelling.Fold(Title) == "tipunid" ? BdgdCodes.Switch(text) : GisWords.DeviceOf(text);
            return device is { } known ? KebabCase.Of(known) : null;
        }

        var flag =
            Field == LayerFields.NormallyOpen ? IsOpen(text)
            : Field == LayerFields.InService ? GisWords.IsInService(text) ?? (SaysFlag || Mapped is not null ? ValueWords.Flag(text) : null)
            : ValueWords.Flag(text) ?? (Glossary.Words(text) is [var word and ("automatic" or "manual")] ? word == "automatic" : null);
        return flag is { } yes
            ? yes
                ? "yes"
                : "no"
            : null;
    }

    /// <summary>Under "open", NO means no, unless NC stands beside it. Under "status", 1 and 0 could mean either.</summary>
    private bool? IsOpen(string text)
    {
        var holdsStates = Texts.Keys.Any(other => ValueWords.Flag(other) is null && ValueWords.IsOpen(other) is not null);
        return SaysFlag && !holdsStates && ValueWords.Flag(text) is { } flag
            ? flag != Glossary.Words(Title).Contains("closed")
            : GisWords.IsOpen(text);
    }
}
