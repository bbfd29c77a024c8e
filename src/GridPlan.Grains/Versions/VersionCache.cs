using System.Collections.Concurrent;
using System.Diagnostics.Metrics;
using Microsoft.Extensions.Caching.Memory;

namespace GridPlan.Grains.Versions;

/// <param name="Identity">Compares by value.</param>
internal sealed record CacheKey(string Workspace, string Kind, object Identity);

/// <summary>
/// One silo's cache of versions, their compiled structures and their results. It is shared by the silo's grains so that one bound
/// covers any number of scenarios. Everything in it is immutable, so entries are evicted and never invalidated.
/// </summary>
internal sealed class VersionCache(long limitBytes, IMeterFactory? meters = null) : IDisposable
{
    private const double ShareEvictedAtOnce = 0.25;

    // Left to itself it would drop the entry that finds it full, and make room only afterwards.
    private readonly MemoryCache _entries = new(new MemoryCacheOptions { SizeLimit = limitBytes, CompactionPercentage = 0 });
    private readonly Lock _evicting = new();
    private readonly ConcurrentDictionary<CacheKey, Lazy<Task<object>>> _pending = new();
    private readonly Counter<long>? _computations = meters
        ?.Create(Telemetry.Name)
        .CreateCounter<long>("gridplan.cache.computations", "{computation}", "What this silo worked out for want of a cached copy.");

    public T? Find<T>(CacheKey key)
        where T : class => _entries.Get<T>(key);

    /// <summary>Makes room, by priority and then by last use, for anything up to half of the limit.</summary>
    public T Add<T>(CacheKey key, T value, long bytes, CacheItemPriority priority = CacheItemPriority.Normal)
    {
        var options = new MemoryCacheEntryOptions { Size = bytes, Priority = priority };
        if (TryAdd() || bytes > limitBytes / 2)
            return value;
        lock (_evicting)
        {
            // A share of fewer than four entries would round down to none.
            while (!TryAdd() && _entries.Count is > 0 and var count)
                _entries.Compact(count < 4 ? 1 : ShareEvictedAtOnce);
        }

        return value;

        bool TryAdd()
        {
            _entries.Set(key, value, options);
            return _entries.TryGetValue(key, out _);
        }
    }

    /// <summary>A failure is not kept.</summary>
    public async ValueTask<T> GetAsync<T>(
        CacheKey key,
        Func<Task<T>> compute,
        Func<T, long> bytes,
        CacheItemPriority priority = CacheItemPriority.Normal
    )
        where T : class =>
        Find<T>(key)
        ?? await ShareAsync(key, () => Find<T>(key), async () =>
        {
            var value = await compute();
            return Add(key, value, bytes(value), priority);
        });

    /// <summary>Callers that ask at the same time share one computation, which runs off the grain scheduler.</summary>
    /// <param name="find">Looks once more, as a computation may have ended since the caller looked.</param>
    public async Task<T> ShareAsync<T>(CacheKey key, Func<T?> find, Func<Task<T>> compute)
        where T : class
    {
        return (T)await _pending.GetOrAdd(key, _ => new(() => Task.Run(RunAsync))).Value;

        async Task<object> RunAsync()
        {
            try
            {
                if (find() is { } found)
                    return found;
                _computations?.Add(1, KeyValuePair.Create<string, object?>("gridplan.cache.kind", key.Kind));
                return await compute();
            }
            finally
            {
                _pending.TryRemove(key, out _);
            }
        }
    }

    public void Dispose() => _entries.Dispose();
}
