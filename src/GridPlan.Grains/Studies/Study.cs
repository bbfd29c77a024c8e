using System.Text.Json.Serialization;
using GridPlan.Grains.Versions;

namespace GridPlan.Grains.Studies;

/// <summary>What a run is to do. Exactly one member is set.</summary>
[JsonConverter(typeof(StudyJson))]
internal sealed record Study
{
    private Study(StudyKind kind, object settings)
    {
        Kind = kind;
        Settings = settings;
    }

    public StudyKind Kind { get; }

    public object Settings { get; }

    /// <summary>The versions that it reads besides the run's own.</summary>
    public IReadOnlyList<string> OtherVersionIds => Kind.OtherVersionIds(this);

    /// <summary>The study whose kind has settings of this type.</summary>
    public static Study Of(object settings) => new(StudyCatalogue.All.Single(kind => kind.SettingsType == settings.GetType()), settings);

    /// <summary>Refuses at once what could only fail later.</summary>
    public void RequireInputs(ResolvedVersion version) => Kind.RequireInputs(this, version);

    /// <summary>The same question about a later export of its network.</summary>
    public TranslatedStudy Translate(IElementIdMap map)
    {
        var ids = new IdTranslation(map);
        return new(Kind.Translate(this, ids), ids.Warnings);
    }
}

/// <param name="Study">Names only elements of the later export.</param>
/// <param name="Warnings">Each rule that could not be carried over as it was.</param>
internal sealed record TranslatedStudy(Study Study, IReadOnlyList<string> Warnings);
