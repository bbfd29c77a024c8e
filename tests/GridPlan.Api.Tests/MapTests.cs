using System.Text;
using System.Text.Json.Nodes;

namespace GridPlan.Api.Tests;

public sealed class MapTests(SharedServer shared) : IDisposable
{
    private readonly GraphQLClient _client = shared.NewWorkspace();

    public void Dispose() => _client.Dispose();

    [Fact]
    public async Task Layers_import_with_their_options_and_the_version_keeps_their_repairs()
    {
        var files = Directory
            .GetFiles(Repository.PathOf("scenarios/gis-layers"), "*.geojson")
            .Select(path => new { name = Path.GetFileName(path), content = File.ReadAllText(path) });
        var imported = await _client.MutateAsync(
            """
            mutation($files: [FileInput!]!) {
              importNetwork(input: { name: "Riverside", files: $files, options: { feeders: ["Hill"], snapMetres: 1 } }) {
                network { head { id } } errors { message }
              }
            }
            """,
            new { files }
        );

        var version = await _client.GetAsync(
            "version",
            imported.Text("network.head.id"),
            """
            networkModel { geographic tieCount }
            ... on NetworkVersion { importReport { repairs { kind element } exportRepairs(format: GEOJSON) { base64 } } }
            """
        );

        JsonAssert.Subset(JsonNode.Parse("""{ "geographic": true, "tieCount": 0 }"""), version["networkModel"], tolerance: 0);
        var repairs = version["importReport"]["repairs"].AsArray();
        Assert.Equal(("DROPPED", "V5"), (repairs[0].Text("kind"), repairs[0].Text("element")));
        var layer = Encoding.UTF8.GetString(Convert.FromBase64String(version.Text("importReport.exportRepairs.base64")));
        Assert.Equal(repairs.Count, JsonNode.Parse(layer)["features"].AsArray().Count);
    }

    [Fact]
    public async Task By_default_there_are_no_map_tiles() => Assert.Null(await _client.SendAsync("{ mapTiles { address } }"));
}
