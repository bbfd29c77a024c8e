using System.Collections.Concurrent;
using System.Diagnostics.Metrics;
using Microsoft.Extensions.DependencyInjection;

namespace GridPlan.Api.Tests.Ownership;

/// <summary>What one silo works out, by its own metric.</summary>
internal sealed class Computations : IDisposable
{
    private readonly MeterListener _listener = new();

    public Computations(LocalServer server)
    {
        var meters = server.Services.GetRequiredService<IMeterFactory>();
        _listener.InstrumentPublished = (instrument, listener) =>
        {
            if (instrument.Meter.Scope == meters && instrument.Name == "gridplan.cache.computations")
                listener.EnableMeasurementEvents(instrument);
        };
        _listener.SetMeasurementEventCallback<long>((_, _, tags, _) =>
        {
            var kind = (string)tags[0].Value;
            Kinds.Enqueue(kind);
            Starting?.Invoke(kind);
        });
        _listener.Start();
    }

    public ConcurrentQueue<string> Kinds { get; } = new();

    /// <summary>Called on the thread that is about to compute.</summary>
    public Action<string> Starting { get; set; }

    public int Of(string kind) => Kinds.Count(computed => computed == kind);

    public void Dispose() => _listener.Dispose();
}
