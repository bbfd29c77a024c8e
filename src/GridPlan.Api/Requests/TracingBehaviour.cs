using System.Diagnostics;
using GridPlan.Api.Errors;
using MediatR;

namespace GridPlan.Api.Requests;

/// <summary>Gives each request a span and a duration. Neither holds its input.</summary>
internal sealed class TracingBehaviour<TRequest, TResult> : IPipelineBehavior<TRequest, TResult>
    where TRequest : notnull
{
    private static readonly string Name = typeof(TRequest).Name.Replace("Input", "", StringComparison.Ordinal);

    public Task<TResult> Handle(TRequest request, RequestHandlerDelegate<TResult> next, CancellationToken cancellationToken) =>
        request is not IPoll && (Telemetry.Traces.HasListeners() || Telemetry.RequestSeconds.Enabled)
            ? TraceAsync(request as ApiRequest, next, cancellationToken)
            : next(cancellationToken);

    private static async Task<TResult> TraceAsync(ApiRequest? request, RequestHandlerDelegate<TResult> next, CancellationToken cancellation)
    {
        var name = request?.TraceName ?? Name;
        using var span = Telemetry.Traces.StartActivity(name)?.SetTag("gridplan.workspace", request?.Caller?.Workspace);
        var started = Stopwatch.GetTimestamp();
        var outcome = "OK";
        try
        {
            return await next(cancellation);
        }
        catch (Exception exception)
        {
            outcome = exception is OperationCanceledException ? "CANCELLED" : RejectedException.From(exception)?.Code ?? "INTERNAL";
            span?.SetStatus(ActivityStatusCode.Error, outcome);
            throw;
        }
        finally
        {
            Telemetry.RequestSeconds.Record(
                Stopwatch.GetElapsedTime(started).TotalSeconds,
                new("gridplan.request", name),
                new("gridplan.outcome", outcome)
            );
        }
    }
}
