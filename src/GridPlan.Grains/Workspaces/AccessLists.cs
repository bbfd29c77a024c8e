using System.Collections.Concurrent;
using System.Diagnostics;
using GridPlan.Grains.Documents;

namespace GridPlan.Grains.Workspaces;

/// <summary>
/// This silo's copies of the access lists, so that authorising costs no call to storage or to another silo. A copy is good for
/// one lease from when its reading began, and a change is acknowledged one lease after it is stored: by then every silo obeys it.
/// </summary>
internal sealed class AccessLists(IDocumentStore store, WorkspaceDirectory directory)
{
    private static readonly TimeSpan Lease = TimeSpan.FromSeconds(1);

    private readonly Leased<HashSet<string>> _workspaces = new(async () => [.. await directory.ListAsync()]);
    private readonly ConcurrentDictionary<string, Leased<AccessList>> _lists = new();

    /// <summary>Waits until no silo uses a copy from before now, with a margin for coarse timers.</summary>
    public static Task OutliveCopiesAsync() => Task.Delay(Lease * 1.05);

    /// <summary>Strangers choose the names that they ask for, so one that is unknown is neither read nor remembered.</summary>
    public async ValueTask<AccessList> OfAsync(string workspace) =>
        (await _workspaces.GetAsync()).Contains(workspace)
            ? await _lists.GetOrAdd(workspace, static (name, lists) => new(() => lists.ReadAsync(name)), this).GetAsync()
            : AccessList.Empty;

    private async Task<AccessList> ReadAsync(string workspace) =>
        (await new WorkspaceDocuments(store, workspace).ReadAsync(DocumentKeys.Access))?.Value ?? AccessList.Empty;

    private sealed class Leased<T>(Func<Task<T>> read)
    {
        private readonly Lock _gate = new();
        private Task<T>? _copy;
        private long _readAt;

        public Task<T> GetAsync()
        {
            lock (_gate)
            {
                if (_copy is null || Stopwatch.GetElapsedTime(_readAt) >= Lease)
                {
                    _readAt = Stopwatch.GetTimestamp();
                    _copy = Task.Run(read);
                }

                return _copy;
            }
        }
    }
}
