using GridPlan.Grains.Versions;

namespace GridPlan.Grains.Questions;

/// <summary>The version that a question is about, as its owner has it.</summary>
/// <param name="Versions">For the content of other versions. Their analyses are their owners' to answer.</param>
/// <param name="Deadline">Ends an analysis that is too long for a query.</param>
internal sealed record Subject(
    Variant Variant,
    ResolvedVersion Version,
    VersionResolver Versions,
    WorkspaceGrains Grains,
    CancellationToken Deadline
)
{
    /// <summary>Another analysis of the same version.</summary>
    public async Task<TAnswer> AskAsync<TAnswer>(Question<TAnswer> question)
        where TAnswer : class => (TAnswer)await new Analyst(Versions, Grains).AnswerAsync(Variant, Version, question);

    /// <summary>An analysis of another version, from the grain that owns it.</summary>
    public async Task<TAnswer> AskAsync<TAnswer>(Variant other, Question<TAnswer> question)
        where TAnswer : class => (TAnswer)await new VersionReader(Versions, Grains).AskAsync(other, question);
}
