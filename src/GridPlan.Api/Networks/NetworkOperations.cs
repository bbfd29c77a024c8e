using GridPlan.Api.Errors;
using GridPlan.Api.Lineages;
using GridPlan.Api.Versions;
using GridPlan.Formats;
using HotChocolate.Resolvers;
using HotChocolate.Types.Pagination;
using HotChocolate.Types.Relay;

namespace GridPlan.Api.Networks;

[ExtendObjectType(OperationTypeNames.Query)]
internal static class NetworkQueries
{
    /// <summary>Oldest first.</summary>
    [UsePaging]
    public static Task<Connection<NetworkNode>> GetNetworksAsync(
        IResolverContext context,
        RequestSender sender,
        bool includeArchived = false
    ) => sender.PageAsync<NetworkNode>(context, new(LineageKind.Network, includeArchived));

    public static Task<NetworkNode?> GetNetworkAsync([ID] string id, RequestSender sender) =>
        sender.FindAsync(new GetLineage(id, LineageKind.Network), state => new NetworkNode(state));

    public static Task<NetworkVersionNode?> GetNetworkVersionAsync([ID] string id, RequestSender sender) =>
        sender.FindAsync(new GetVersion(id, LineageKind.Network), version => new NetworkVersionNode(version));
}

[ExtendObjectType(OperationTypeNames.Mutation)]
internal static class NetworkMutations
{
    public static Task<NetworkPayload> ImportNetworkAsync(ImportNetworkInput input, RequestSender sender) =>
        sender.MutateAsync(input, state => new NetworkPayload { Network = new(state), Report = state.Head.Import });

    /// <summary>Adds a version by changes, all of them or none.</summary>
    public static Task<NetworkVersionPayload> ReviseNetworkAsync(ReviseNetworkInput input, RequestSender sender) =>
        sender.MutateAsync(input, version => new NetworkVersionPayload { Version = new(version) });

    /// <summary>Adds a version from a fresh export, with the correspondence between its elements and the head's.</summary>
    public static Task<NetworkVersionPayload> ReimportNetworkAsync(ReimportNetworkInput input, RequestSender sender) =>
        sender.MutateAsync(input, version => new NetworkVersionPayload { Version = new(version) });

    /// <summary>Adds a version with the content and the ids of an earlier one.</summary>
    public static Task<NetworkVersionPayload> RevertNetworkAsync(RevertNetworkInput input, RequestSender sender) =>
        sender.MutateAsync(input, version => new NetworkVersionPayload { Version = new(version) });

    /// <summary>Lets followers move onto a version, whatever concerns it and those before it have raised.</summary>
    public static Task<NetworkPayload> AcceptNetworkVersionAsync(AcceptNetworkVersionInput input, RequestSender sender) =>
        sender.MutateAsync(input, state => new NetworkPayload { Network = new(state) });
}

internal sealed record NetworkPayload : Payload
{
    public NetworkNode? Network { get; init; }

    public ImportReport? Report { get; init; }
}

internal sealed record NetworkVersionPayload : Payload
{
    public NetworkVersionNode? Version { get; init; }
}
