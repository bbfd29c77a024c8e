using System.Text.Json.Nodes;
using Azure.Data.Tables;
using Azure.Storage.Blobs;
using GridPlan.Storage.Backups;

namespace GridPlan.Storage.Tests;

public class ReleasedClusterTests(Stores stores)
{
    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public async Task The_blobs_and_reminders_of_a_released_cluster_are_found_where_it_left_them()
    {
        var fixture = Repository.PathOf("tests/GridPlan.Api.Tests/Fixtures/format-1-interrupted/cluster.json");
        var released = JsonNode.Parse(File.ReadAllText(fixture));
        var blobs = released["blobs"].AsObject().ToDictionary(blob => blob.Key, blob => Convert.FromBase64String((string)blob.Value));
        var store = new StorageOptions { AzureStorage = (await stores.NewAsync(StoreKind.Azure)).AzureStorage };
        var container = new BlobContainerClient(store.AzureStorage, released.Text("container"));
        await container.CreateAsync(cancellationToken: Cancellation);
        foreach (var (name, body) in blobs)
            await container.UploadBlobAsync(name, new BinaryData(body), Cancellation);
        var table = new TableClient(store.AzureStorage, released.Text("table"));
        await table.CreateAsync(Cancellation);
        foreach (var row in released["rows"].AsArray())
        {
            var cells = row.AsObject().ToDictionary(cell => cell.Key, object (cell) => (string)cell.Value);
            await table.AddEntityAsync(new TableEntity(cells), Cancellation);
        }

        var found = await StoreBackup.CreateAsync(store, stores.NewPath(), Cancellation);
        await using var silo = await RunningSilo.StartAsync(store);

        Assert.Equal((12, 2), (found.Documents, found.Reminders));
        foreach (var (name, body) in blobs)
            Assert.Equal(body, (await silo.ReadAsync(name["document-gridplan/".Length..^".json".Length])).State);
    }
}
