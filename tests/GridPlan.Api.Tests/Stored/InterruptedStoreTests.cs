using GridPlan.Storage.Backups;
using Microsoft.Extensions.DependencyInjection;

namespace GridPlan.Api.Tests.Stored;

public class InterruptedStoreTests
{
    private static readonly StoredFixture Fixture = new("format-1-interrupted");

    [Fact]
    public async Task The_runs_of_a_killed_server_go_on()
    {
        using var data = Fixture.CopyStore();

        await RequireRunsToFinishAsync(data);
    }

    [Theory]
    [InlineData("embedded-backup.db")]
    [InlineData("cluster-backup.db")]
    public async Task The_runs_in_a_backup_go_on(string backup)
    {
        using var data = new TemporaryFolder();

        await StoreBackup.RestoreAsync(new() { DataDirectory = data.Path }, Fixture.PathOf(backup), TestContext.Current.CancellationToken);

        await RequireRunsToFinishAsync(data);
    }

    private static async Task RequireRunsToFinishAsync(TemporaryFolder data)
    {
        await using var server = await LocalServer.StartAsync(data.Path);
        using var client = server.Client();

        // Delivered here, since the stored times depend on the clock of the machine that wrote them.
        var reminders = (await server.Services.GetRequiredService<IReminderTable>().ReadRows(0, 0)).Reminders;

        // One that is due fires by itself, and is dropped once its run has finished. The first of the three runs had.
        var runs = (await client.SendAsync("{ scenarios { nodes { runs { nodes { status } } } } }")).At("nodes.0.runs.nodes").AsArray();
        Assert.InRange(reminders.Count, 3 - runs.Count(run => run.Text("status") == "SUCCEEDED"), 2);
        foreach (var reminder in reminders)
        {
            var grain = server.Services.GetRequiredService<IGrainFactory>().GetGrain<IRemindable>(reminder.GrainId);
            await grain.ReceiveReminder(reminder.ReminderName, default);
        }

        var scenario = (await client.SendAsync("{ scenarios { nodes { head { id } runs { nodes { id } } } } }")).At("nodes.0");
        foreach (var run in scenario.At("runs.nodes").AsArray())
            Assert.Equal("SUCCEEDED", await client.WaitAsync(run.Text("id")));
        var resumed = scenario.Text("runs.nodes.1.id");
        Assert.Equal(2, (await client.GetAsync("run", resumed, "attempts")).Number("attempts"));
        Assert.EndsWith(".2", await client.ApplyAsync(scenario.Text("head.id"), resumed));
    }
}
