using GridPlan.Api.Access;
using GridPlan.Grains.Workspaces;
using MediatR;

namespace GridPlan.Api.Requests;

/// <summary>Who is asking, and in which workspace. Their role is looked up anew for each request.</summary>
/// <param name="Name">Recorded as the author of what they write.</param>
internal sealed record Caller(string Name, string Workspace, Identity Identity)
{
    public const string DefaultWorkspace = "default";
}

/// <summary>Every request passes through MediatR's behaviours, and carries its caller to them and to its handler.</summary>
internal abstract record ApiRequest
{
    internal Caller Caller { get; init; } = null!;

    internal abstract Role RequiredRole { get; }

    /// <summary>Its name in traces and metrics, where that of its type says too little.</summary>
    internal virtual string? TraceName => null;
}

/// <summary>A request that changes nothing.</summary>
internal abstract record Query<TResult> : ApiRequest, IRequest<TResult>
{
    internal override Role RequiredRole => Role.Viewer;
}

/// <summary>A query that waits for something to happen.</summary>
internal interface IPoll;

/// <summary>A mutation's input.</summary>
internal abstract record Command<TResult> : ApiRequest, IRequest<TResult>
{
    internal override Role RequiredRole => Role.Planner;
}
