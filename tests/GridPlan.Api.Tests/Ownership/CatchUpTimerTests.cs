using Microsoft.Extensions.DependencyInjection;
using Orleans.Timers;

namespace GridPlan.Api.Tests.Ownership;

public sealed class CatchUpTimerTests
{
    [Fact]
    public async Task Only_a_scenario_that_follows_keeps_looking_for_new_versions()
    {
        using var data = new TemporaryFolder();
        var timers = new WatchedTimers();
        await using var server = await LocalServer.StartAsync(data.Path, adjust: builder =>
        {
            var real = builder.Services.Last(service => service.ServiceType == typeof(ITimerRegistry)).ImplementationType;
            builder.Services.AddSingleton<ITimerRegistry>(services =>
                timers.Around((ITimerRegistry)ActivatorUtilities.CreateInstance(services, real))
            );
        });
        using var client = server.Client();
        var scenarioId = OwnerOf(await client.LadderScenarioAsync());

        await Eventually.TrueAsync(() => timers.OfScenario?.Runs == false);
        await client.DoAsync("followScenario", new { scenarioId, following = true });
        Assert.True(timers.OfScenario.Runs);
        await client.DoAsync("followScenario", new { scenarioId, following = false });
        Assert.False(timers.OfScenario.Runs);
    }

    private sealed class WatchedTimers : ITimerRegistry
    {
        private ITimerRegistry _real;

        public WatchedTimer OfScenario { get; private set; }

        public WatchedTimers Around(ITimerRegistry real)
        {
            _real = real;
            return this;
        }

        public IGrainTimer RegisterGrainTimer<TState>(
            IGrainContext grainContext,
            Func<TState, CancellationToken, Task> callback,
            TState state,
            GrainTimerCreationOptions options
        )
        {
            var timer = new WatchedTimer(_real.RegisterGrainTimer(grainContext, callback, state, options));
            if (grainContext.GrainId.Type == GrainType.Create("scenario"))
                OfScenario = timer;
            return timer;
        }

        public IDisposable RegisterTimer(
            IGrainContext grainContext,
            Func<object, Task> callback,
            object state,
            TimeSpan dueTime,
            TimeSpan period
        ) => throw new NotSupportedException();
    }

    private sealed class WatchedTimer(IGrainTimer real) : IGrainTimer
    {
        public bool Runs { get; private set; } = true;

        public void Change(TimeSpan dueTime, TimeSpan period)
        {
            real.Change(dueTime, period);
            Runs = period != Timeout.InfiniteTimeSpan;
        }

        public void Dispose() => real.Dispose();
    }
}
