using GridPlan.Grains.Questions;
using GridPlan.Grains.Versions;
using MediatR;

namespace GridPlan.Api.Analyses;

/// <summary>The one request behind every analysis: it puts a question to the grain that owns the version.</summary>
internal sealed record Ask(Variant Variant, Question Question, bool Whole) : Query<object>
{
    internal override string TraceName => $"Get{Question.GetType().Name[..^nameof(Question).Length]}";
}

/// <summary>Answered in the order asked, with at most one grain call for each lineage among them.</summary>
internal sealed record EvaluateVariants(IReadOnlyList<Inquiry> Inquiries) : Query<Reply[]>;

internal sealed class AnalysisHandlers(Platform platform) : IRequestHandler<Ask, object>, IRequestHandler<EvaluateVariants, Reply[]>
{
    public Task<object> Handle(Ask request, CancellationToken cancellationToken) =>
        request.Whole
            ? platform.Versions(request).AskAsync(request.Variant, request.Question)
            : platform.Versions(request).OutlineAsync(request.Variant, request.Question);

    public Task<Reply[]> Handle(EvaluateVariants request, CancellationToken cancellationToken) =>
        platform.Versions(request).AskAllAsync(request.Inquiries);
}

internal static class Asking
{
    public static async Task<TAnswer> AskAsync<TAnswer>(this RequestSender sender, Variant variant, Question<TAnswer> question)
        where TAnswer : class => (TAnswer)await sender.SendAsync(new Ask(variant, question, Whole: true));

    /// <summary>For an answer that a resolver returns as it is: its long lists are fetched only as far as the query selects them.</summary>
    public static async Task<TAnswer> OutlineAsync<TAnswer>(this RequestSender sender, Variant variant, Question<TAnswer> question)
        where TAnswer : class => (TAnswer)await sender.SendAsync(new Ask(variant, question, Whole: false));
}
