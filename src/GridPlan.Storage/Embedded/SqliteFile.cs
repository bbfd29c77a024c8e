using GridPlan.Model;
using Microsoft.Data.Sqlite;

namespace GridPlan.Storage.Embedded;

/// <summary>The file format, which the embedded store and backups share.</summary>
internal static class SqliteFile
{
    /// <summary>"GPLN", in the header of the file.</summary>
    private const int ApplicationId = 0x47504C4E;

    private const int BusySeconds = 3;

    // The body comes last, so that checking an ETag does not walk through it.
    private static readonly string FirstSchema = $"""
        BEGIN IMMEDIATE;
        CREATE TABLE documents (name TEXT NOT NULL PRIMARY KEY, etag TEXT NOT NULL, body BLOB NOT NULL) STRICT;
        CREATE TABLE reminders (
          grain TEXT NOT NULL, name TEXT NOT NULL, start_utc_ticks INTEGER NOT NULL, period_ticks INTEGER NOT NULL, etag TEXT NOT NULL,
          PRIMARY KEY (grain, name)) STRICT;
        PRAGMA application_id = {ApplicationId};
        PRAGMA user_version = 1;
        COMMIT;
        """;

    /// <summary>
    /// The SQL that leads from format 1 to 2, from 2 to 3, and so on. Only a file's owner runs it: backing up and restoring
    /// read an earlier format as it is.
    /// </summary>
    private static readonly string[] Migrations = [];

    public static int SchemaVersion => Migrations.Length + 1;

    public static string In(string dataDirectory) => Path.GetFullPath(Path.Combine(dataDirectory, "gridplan.db"));

    /// <summary>Random rather than counted, so that a stale ETag cannot match a row that was deleted and made again.</summary>
    public static string NewETag() => Guid.NewGuid().ToString("N");

    public static SqliteConnection Connect(string path, SqliteOpenMode mode)
    {
        var settings = new SqliteConnectionStringBuilder
        {
            DataSource = path,
            Mode = mode,
            Pooling = false,
            DefaultTimeout = BusySeconds,
        };
        var connection = new SqliteConnection(settings.ToString());
        connection.Open();
        return connection;
    }

    /// <summary>Connects and checks the format. A new file gets the tables, if the mode allows creating it.</summary>
    public static SqliteConnection Open(string path, SqliteOpenMode mode)
    {
        SqliteConnection? connection = null;
        try
        {
            connection = Connect(path, mode);
            connection.Execute("PRAGMA synchronous = FULL; PRAGMA fullfsync = ON");
            if (mode == SqliteOpenMode.ReadWriteCreate && connection.Scalar<long>("SELECT count(*) FROM sqlite_schema") == 0)
                connection.Execute(FirstSchema);
            CheckFormat(connection, path);
            if (mode == SqliteOpenMode.ReadWriteCreate)
                Migrate(connection, Migrations);
            return connection;
        }
        catch (Exception exception)
        {
            connection?.Dispose();
            if (exception is SqliteException)
                throw Refusal(path, exception.Message, "Check the path and its permissions, or restore a backup.");
            throw;
        }
    }

    /// <summary>Each step is one transaction, so a crash leaves a whole file of some format.</summary>
    public static void Migrate(SqliteConnection connection, string[] migrations)
    {
        for (var version = connection.Scalar<long>("PRAGMA user_version"); version <= migrations.Length; version++)
            connection.Execute($"BEGIN IMMEDIATE; {migrations[version - 1]}; PRAGMA user_version = {version + 1}; COMMIT");
    }

    public static InvalidInputException Refusal(string path, string message, string remedy) =>
        new([new InputProblem(message, remedy) { File = path }]);

    private static void CheckFormat(SqliteConnection connection, string path)
    {
        var version = connection.Scalar<long>("PRAGMA user_version");
        if (connection.Scalar<long>("PRAGMA application_id") != ApplicationId || version < 1)
            throw Refusal(path, "This is not a GridPlan database.", "Check the path.");
        if (version > SchemaVersion)
            throw Refusal(
                path,
                $"A newer GridPlan wrote it in format {version}; this one reads up to format {SchemaVersion}.",
                "Upgrade GridPlan."
            );
    }
}
