using System.IO.Compression;
using System.Text.Json.Nodes;

namespace GridPlan.Api.Tests.Stored;

/// <summary>A folder of Fixtures, whose README says what each holds.</summary>
internal sealed record StoredFixture(string Name)
{
    private static readonly string Root = Repository.PathOf("tests/GridPlan.Api.Tests/Fixtures");

    public static IEnumerable<StoredFixture> Workspaces =>
        Directory
            .GetDirectories(Root)
            .Select(folder => new StoredFixture(Path.GetFileName(folder)))
            .Where(fixture => File.Exists(fixture.PathOf("workspace.gridplan")));

    public static JsonNode Unpack(byte[] archive)
    {
        using var gzip = new GZipStream(new MemoryStream(archive), CompressionMode.Decompress);
        return JsonNode.Parse(gzip);
    }

    public static string PackAsBase64(string json)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionMode.Compress))
            gzip.Write(System.Text.Encoding.UTF8.GetBytes(json));
        return Convert.ToBase64String(packed.ToArray());
    }

    public static async Task<JsonNode> ExportAsync(GraphQLClient client) =>
        Unpack(Convert.FromBase64String((await client.SendAsync("{ exportWorkspace { base64 } }")).Text("base64")));

    /// <summary>An empty list may be left out, since it reads back the same.</summary>
    public static void RequireNothingLost(JsonNode stored, JsonNode rewritten) =>
        JsonAssert.Subset(WithoutEmptyLists(stored), rewritten, tolerance: 0);

    public string PathOf(string file) => Path.Combine(Root, Name, file);

    public JsonNode ReadJson(string file) => JsonNode.Parse(File.ReadAllText(PathOf(file)));

    public byte[] ReadArchive() => File.ReadAllBytes(PathOf("workspace.gridplan"));

    public TemporaryFolder CopyStore()
    {
        var data = new TemporaryFolder();
        foreach (var file in Directory.GetFiles(PathOf(""), "gridplan.db*"))
            File.Copy(file, data.PathOf(Path.GetFileName(file)));
        return data;
    }

    private static JsonNode WithoutEmptyLists(JsonNode node) =>
        node switch
        {
            JsonArray items => new JsonArray([.. items.Select(WithoutEmptyLists)]),
            JsonObject fields => new JsonObject(
                fields
                    .Where(field => field.Value is not JsonArray { Count: 0 })
                    .Select(field => KeyValuePair.Create(field.Key, WithoutEmptyLists(field.Value)))
            ),
            _ => node?.DeepClone(),
        };
}
