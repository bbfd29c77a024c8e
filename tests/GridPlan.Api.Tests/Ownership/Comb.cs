namespace GridPlan.Api.Tests.Ownership;

/// <summary>A synthetic network of 400 feeders, with more buses and lines than a page between silos holds.</summary>
internal static class Comb
{
    public const int Loads = 8_000;

    public static async Task<string> ImportCombAsync(this GraphQLClient client)
    {
        var numbers = Enumerable.Range(0, Loads).ToList();
        var buses = numbers.Select(bus => $"B{bus},false,,{1 + bus % 7},1").Prepend("S,true,11,0,0");
        var lines = numbers.Select(bus => bus % 20 == 0 ? $"L{bus},S,B{bus},0.1,0.1,breaker" : $"L{bus},B{bus - 1},B{bus},0.1,0.1,");
        var files = Tables(
            string.Join('\n', buses.Prepend("id,source,kv,p_kw,customers")),
            string.Join('\n', lines.Prepend("id,from,to,r_ohm,x_ohm,from_device"))
        );
        return (await client.MutateAsync("ImportNetwork", new { name = "Comb", files })).Text("network.head.id");
    }
}
