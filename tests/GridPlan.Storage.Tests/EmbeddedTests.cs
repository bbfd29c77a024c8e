using System.Net;
using System.Net.NetworkInformation;
using GridPlan.Model;
using GridPlan.Storage.Embedded;
using Microsoft.Data.Sqlite;

namespace GridPlan.Storage.Tests;

public class EmbeddedTests(Stores stores)
{
    private readonly StorageOptions options = stores.NewSqlite();

    [Fact]
    public async Task Silos_run_side_by_side_and_listen_only_when_given_a_port()
    {
        var port = SiloEndpoint.AvailablePort(IPAddress.Loopback, null);
        await using var first = await RunningSilo.StartAsync(options);
        await using var second = await RunningSilo.StartAsync(stores.NewSqlite());
        await using var listening = await RunningSilo.StartAsync(stores.NewSqlite() with { SiloPort = port });

        await first.Grain("a").Insert([1]);
        await second.Grain("a").Insert([2]);

        var listeners = IPGlobalProperties.GetIPGlobalProperties().GetActiveTcpListeners();
        Assert.DoesNotContain(first.Endpoint, listeners);
        Assert.Contains(new IPEndPoint(IPAddress.Loopback, port), listeners);
        Assert.Contains("cannot listen", await RefusalOf(stores.NewSqlite() with { SiloPort = port }));
    }

    [Fact]
    public async Task A_process_holds_its_directory_until_it_is_killed_and_loses_no_acknowledged_commit()
    {
        using var process = new SiloProcess(options);
        for (var commit = 0; commit < 20; commit++)
            Assert.Equal($"{commit}", await process.ReadLineAsync());
        Assert.Contains("Another GridPlan process", await RefusalOf(options));

        var last = await process.KillAsync();

        await using var silo = await RunningSilo.StartAsync(options);
        for (var commit = 0; commit <= last; commit++)
            Assert.Equal(RunningSilo.CommitBody(commit), await silo.ReadTextAsync($"commits/{commit}"));
        Assert.Contains(await silo.ReadTextAsync($"commits/{last + 1}"), new[] { null, RunningSilo.CommitBody(last + 1) });
    }

    [Fact]
    public async Task A_reminder_fires_after_a_restart()
    {
        await using (var before = await RunningSilo.StartAsync(options))
            await before.Grain("run/1").StartReminder();

        await using var after = await RunningSilo.StartAsync(options);

        Assert.Equal("run/1", await after.NextReminderAsync());
    }

    [Fact]
    public async Task Commits_are_synced_to_a_write_ahead_log()
    {
        using var database = SqliteDatabase.OpenExclusive(options.DataDirectory);

        var settings = await database.WriteAsync(writer =>
            (writer.Scalar<string>("PRAGMA journal_mode"), writer.Scalar<int>("PRAGMA synchronous"))
        );

        Assert.Equal(("wal", 2), settings);
    }

    [Fact]
    public async Task Writes_fail_clearly_while_another_program_locks_the_file_and_then_work_again()
    {
        await using var silo = await RunningSilo.StartAsync(options);
        using (var other = SqliteFile.Connect(SqliteFile.In(options.DataDirectory), SqliteOpenMode.ReadWrite))
        {
            other.Execute("BEGIN IMMEDIATE");
            var failure = await Assert.ThrowsAsync<StorageUnavailableException>(() => silo.Grain("a").Insert([1]));
            Assert.Contains("locked", failure.Message);
            Assert.Null(await silo.ReadTextAsync("a"));
        }

        await silo.Grain("a").Insert([1]);
    }

    [Fact]
    public async Task A_write_to_a_full_database_fails_and_keeps_the_old_document()
    {
        await using var silo = await RunningSilo.StartAsync(options);
        var etag = await silo.WriteAsync("a", "old");
        await silo.Get<SqliteDatabase>().WriteAsync(writer => writer.Execute("PRAGMA max_page_count = 50"));

        var failure = await Assert.ThrowsAsync<StorageUnavailableException>(() => silo.WriteAsync("a", new byte[1_000_000], etag));

        Assert.Contains("full", failure.Message);
        Assert.Equal("old", await silo.ReadTextAsync("a"));
        await silo.WriteAsync("a", "new", etag);
    }

    [Theory]
    [InlineData("PRAGMA user_version = 2", "A newer GridPlan wrote it in format 2")]
    [InlineData("PRAGMA user_version = 0", "not a GridPlan database")]
    [InlineData("PRAGMA application_id = 0", "not a GridPlan database")]
    public async Task A_file_of_another_format_is_refused_and_left_alone(string change, string expected)
    {
        var path = SqliteFile.In(Directory.CreateDirectory(options.DataDirectory).FullName);
        using (var connection = SqliteFile.Open(path, SqliteOpenMode.ReadWriteCreate))
            connection.Execute(change);
        var before = File.ReadAllBytes(path);

        Assert.Contains(expected, await RefusalOf(options));

        Assert.Equal(before, File.ReadAllBytes(path));
    }

    [Fact]
    public void A_file_gets_each_migration_that_it_lacks_once_and_whole()
    {
        var path = SqliteFile.In(Directory.CreateDirectory(options.DataDirectory).FullName);
        File.Copy(Repository.PathOf("tests/GridPlan.Storage.Tests/Fixtures/format-1.db"), path);
        string[] migrations = ["CREATE TABLE copies AS SELECT name FROM documents", "INSERT INTO copies VALUES ('third')"];
        using (var failing = SqliteFile.Connect(path, SqliteOpenMode.ReadWrite))
            Assert.Throws<SqliteException>(() => SqliteFile.Migrate(failing, [migrations[0], "DELETE FROM copies; DELETE FROM missing"]));

        using var connection = SqliteFile.Connect(path, SqliteOpenMode.ReadWrite);
        SqliteFile.Migrate(connection, migrations);
        SqliteFile.Migrate(connection, migrations);

        Assert.Equal(3, connection.Scalar<long>("PRAGMA user_version"));
        Assert.Equal(2, connection.Scalar<long>("SELECT count(*) FROM copies"));
    }

    [Fact]
    public async Task A_damaged_file_and_a_file_in_place_of_the_directory_are_refused()
    {
        var path = SqliteFile.In(Directory.CreateDirectory(options.DataDirectory).FullName);
        File.WriteAllText(path, "id,from,to");

        Assert.Contains("not a database", await RefusalOf(options));
        Assert.Contains("Give --data a folder", await RefusalOf(options with { DataDirectory = path }));
    }

    private static async Task<string> RefusalOf(StorageOptions options) =>
        (await Assert.ThrowsAsync<InvalidInputException>(() => RunningSilo.StartAsync(options))).Message;
}
