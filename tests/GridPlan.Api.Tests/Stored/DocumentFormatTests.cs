using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using GridPlan.Grains.Archives;
using GridPlan.Grains.Documents;
using GridPlan.Model;

namespace GridPlan.Api.Tests.Stored;

public class DocumentFormatTests
{
    private static readonly DocumentFormat Third = new([
        (_, body) => new JsonObject { ["minutes"] = (double)body["seconds"] / 60 },
        (_, body) => new JsonObject { ["hours"] = (double)body["minutes"] / 60 },
    ]);

    [Theory]
    [InlineData("""{"formatVersion":1,"body":{"seconds":7200}}""")]
    [InlineData("""{"formatVersion":2,"body":{"minutes":120}}""")]
    [InlineData("""{"formatVersion":3,"body":{"hours":2}}""")]
    public void Every_earlier_format_is_read_through_the_migrations_after_it(string json) =>
        Assert.Equal(new Repair(2), Third.Read<Repair>(Encoding.UTF8.GetBytes(json)));

    [Fact]
    public void Only_a_newer_format_is_refused()
    {
        var refusal = Assert.Throws<InvalidInputException>(() => new DocumentFormat([]).Read<Repair>(Third.Write(new Repair(2))));

        Assert.Contains("has format 3, and this GridPlan reads up to format 1", refusal.Message);
    }

    [Theory]
    [InlineData("""{"formatVersion":0,"body":{}}""")]
    [InlineData("""{"formatVersion":1}""")]
    [InlineData("""{"body":{}}""")]
    public void A_document_without_a_format_or_a_body_is_damaged(string json) =>
        Assert.Throws<JsonException>(() => Third.Read<Repair>(Encoding.UTF8.GetBytes(json)));

    [Fact]
    public void A_released_archive_passes_through_a_migration_whole()
    {
        var released = StoredFixture.Unpack(ReleasedStore.Fixture.ReadArchive());
        var second = new DocumentFormat([(type, body) => type == typeof(ArchiveContents) ? body : null]);

        var rewritten = JsonNode.Parse(second.Write(second.Read<ArchiveContents>(JsonSerializer.SerializeToUtf8Bytes(released))));

        Assert.Equal(2, (int)rewritten["formatVersion"]);
        StoredFixture.RequireNothingLost(released["body"], rewritten["body"]);
    }

    private sealed record Repair(double Hours);
}
