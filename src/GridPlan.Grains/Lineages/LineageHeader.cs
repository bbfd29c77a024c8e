using GridPlan.Grains.Versions;
using GridPlan.Model;

namespace GridPlan.Grains.Lineages;

/// <summary>What can change about a network, portfolio or scenario without making a version.</summary>
internal sealed record LineageHeader
{
    public const int MaxTags = 1_000;
    public const int MaxSavedStudies = 20;

    public required string Id { get; init; }

    public required string Name { get; init; }

    public bool Archived { get; init; }

    public IReadOnlyList<VersionTag> Tags { get; init; } = [];

    /// <summary>Of a network or portfolio: the scenarios to tell of a new version.</summary>
    public IReadOnlyList<string> FollowerIds { get; init; } = [];

    /// <summary>Of a network: the number of the latest version that a person has accepted, with all the concerns up to it.</summary>
    public int? AcceptedThrough { get; init; }

    /// <summary>Of a scenario: whether it rebases by itself.</summary>
    public bool Following { get; init; }

    public IReadOnlyList<SavedStudy> SavedStudies { get; init; } = [];
}

internal sealed record VersionTag(string Name, string VersionId);

/// <summary>A study that a following scenario runs again whenever its pins move on from <paramref name="RanOn"/>.</summary>
internal sealed record SavedStudy(string Name, string LastRunId, Pins RanOn);

internal sealed record LineageState(LineageHeader Header, VersionInfo Head);

/// <summary>Who writes, on which head, and why. A repeated <paramref name="RequestId"/> gets the first answer again.</summary>
internal sealed record WriteRequest(string ExpectedVersionId, string Author, string? Message, string? RequestId = null);

internal static class Texts
{
    public const int MaxNameLength = 200;
    public const int MaxMessageLength = 2_000;

    public static string Name(string name, string field = "name") =>
        string.IsNullOrWhiteSpace(name) ? throw Refuse(field, "It is empty.") : Limited(name.Trim(), field, MaxNameLength);

    public static string Limited(string text, string field, int limit) =>
        text.Length <= limit ? text : throw Refuse(field, $"It has {text.Length:N0} characters, and the limit is {limit:N0}.");

    private static InvalidInputException Refuse(string field, string message) => new([new InputProblem(message) { Field = field }]);
}
