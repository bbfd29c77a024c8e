using GridPlan.Model;
using GridPlan.Model.Networks;
using GridPlan.Scenarios.Identity;

namespace GridPlan.Scenarios.Reimports;

/// <summary>A fresh export of a network, held against the network as it was.</summary>
public sealed class Reimport
{
    private Reimport(Content content, Correspondence correspondence, IReadOnlyList<string> kept, IReadOnlyList<string> concerns)
    {
        Content = content;
        Correspondence = correspondence;
        Kept = kept;
        Concerns = concerns;
    }

    /// <summary>The export under its own ids, with the tables and columns that it lacks kept for the elements that it still has.</summary>
    public Content Content { get; }

    public Correspondence Correspondence { get; }

    /// <summary>One sentence for each table and column that was kept, and for what could not be.</summary>
    public IReadOnlyList<string> Kept { get; }

    /// <summary>Why a person should look before plans move onto it: it is like another network, or loses much of this one.</summary>
    public IReadOnlyList<string> Concerns { get; }

    /// <summary>A table without rows, and a column without values, count as lacking.</summary>
    /// <exception cref="InvalidInputException">Either has no network, or a correction is impossible.</exception>
    public static Reimport Of(Content current, Content export, IReadOnlyList<MatchCorrection>? corrections = null) =>
        Of(current, export, null, corrections);

    /// <param name="given">Null where the file's format does not tell.</param>
    internal static Reimport Of(Content current, Content export, GivenData? given, IReadOnlyList<MatchCorrection>? corrections)
    {
        var correspondence = NetworkMatcher.Match(NetworkOf(current), NetworkOf(export), corrections);
        var ids = new ElementTranslation(current, current, export, correspondence);
        var kept = new KeptData(ids, given ?? GivenData.In(export.BaseNetwork!));
        var whole = kept.Fill();
        var links = correspondence.Links.Where(link => !kept.KeptKinds.Contains(link.Kind)).Concat(kept.Links);
        var concerns = ExportConcerns.Find(ids, whole.BaseNetwork!).Concat(kept.Concerns);

        // Building on the current content shares every unchanged element with it.
        return new(Draft.Between(current, whole).Build(), new([.. links]), kept.Notes, [.. concerns]);
    }

    private static Network NetworkOf(Content content) =>
        content.BaseNetwork ?? throw new InvalidInputException("There is no network to match.", "Give two networks.");
}
