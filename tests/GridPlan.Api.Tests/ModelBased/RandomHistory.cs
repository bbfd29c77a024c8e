using System.Collections.Immutable;

namespace GridPlan.Api.Tests.ModelBased;

/// <summary>Takes random steps on a server and in the plain model, and checks that the two meet the same conflicts.</summary>
internal sealed class RandomHistory(GraphQLClient client, int seed)
{
    private static readonly string[] Keys = ["A1", "A2", "B1", "B2", "x1", "x2"];

    private readonly Random _random = new(seed);
    private readonly List<PlainVersion> _networks = [];
    private readonly List<PlainVersion> _heads = [];

    public List<PlainVersion> All { get; } = [];

    public int ConflictsMet { get; private set; }

    public async Task WalkAsync(int steps)
    {
        var loads = Keys[..4].ToImmutableSortedDictionary(bus => bus, _ => 100, StringComparer.Ordinal);
        _networks.Add(Record(await client.ImportLadderAsync(), loads, null));
        await CreateAsync();
        for (var step = 0; step < steps; step++)
        {
            // The first scenario gets most steps, so that its history passes several snapshots.
            var scenario = _random.Next(2) == 0 ? 0 : _random.Next(_heads.Count);
            var head = _heads[scenario];
            switch (_random.Next(20))
            {
                case 0:
                    await CreateAsync();
                    break;
                case 1 or 2:
                    await BranchAsync();
                    break;
                case 3 or 4 or 5 or 6:
                    await ReviseAsync();
                    break;
                case 7 or 8:
                    _heads[scenario] = await RebaseAsync(head);
                    break;
                case 9 or 10 or 11 or 12:
                    _heads[scenario] = await MergeAsync(head);
                    break;
                case 13:
                    _heads[scenario] = await RevertAsync(head);
                    break;
                default:
                    _heads[scenario] = await CommitAsync(head);
                    break;
            }
        }
    }

    private T Any<T>(IEnumerable<T> items) => _random.GetItems(items.ToArray(), 1)[0];

    private PlainVersion Record(string id, ImmutableSortedDictionary<string, int> values, PlainVersion pin, params PlainVersion[] parents)
    {
        var depth = parents.Select(parent => parent.Depth).DefaultIfEmpty().Max() + 1;
        All.Add(
            new(id, values, pin, [.. parents, .. parents.SelectMany(parent => parent.Ancestors)], depth, All.Count)
            {
                Built = parents.FirstOrDefault()?.Built ?? [],
            }
        );
        return All[^1];
    }

    private PlainVersion Amend(PlainVersion recorded) => All[^1] = recorded;

    private (object Change, ImmutableSortedDictionary<string, int> Values) Edit(ImmutableSortedDictionary<string, int> values)
    {
        var (id, value) = (Any(Keys), _random.Next(1, 5));
        if (id[0] != 'x')
            return (Load(id, value), values.SetItem(id, value));
        if (!values.ContainsKey(id))
            return (
                new
                {
                    addLine = new
                    {
                        id,
                        from = id == "x1" ? "A1" : "A2",
                        to = id == "x1" ? "B2" : "B1",
                        normallyOpen = true,
                        lengthKm = value,
                    },
                },
                values.Add(id, value)
            );
        return value == 1
            ? (RemoveLine(id), values.Remove(id))
            : (new { updateLine = new { id, lengthKm = value } }, values.SetItem(id, value));
    }

    private async Task CreateAsync()
    {
        var pin = Any(_networks);
        _heads.Add(Record(await client.CreateScenarioAsync(pin.Id), pin.Values, pin));
    }

    private async Task BranchAsync()
    {
        var from = Any(All.Where(version => version.Pin is not null));
        _heads.Add(Record(await client.BranchAsync(from.Id), from.Values, from.Pin, from));
    }

    private async Task ReviseAsync()
    {
        var (change, values) = Edit(_networks[^1].Values);
        _networks.Add(Record(await client.ReviseAsync(_networks[^1].Id, change), values, null));
    }

    private async Task<PlainVersion> CommitAsync(PlainVersion head)
    {
        var (change, values) = Edit(head.Values);
        return Record(await client.CommitAsync(head.Id, change), values, head.Pin, head);
    }

    private async Task<PlainVersion> RevertAsync(PlainVersion head)
    {
        var target = Any(All.Where(version => OwnerOf(version.Id) == OwnerOf(head.Id)));
        var input = new
        {
            scenarioId = OwnerOf(head.Id),
            expectedVersionId = head.Id,
            toVersionId = target.Id,
        };
        var reverted = Record(
            (await client.DoAsync("revertScenario", input, "version { id }")).Text("version.id"),
            target.Values,
            target.Pin,
            head
        );

        // What was merged since the target is forgotten.
        var own = reverted.Ancestors.Where(version => OwnerOf(version.Id) == OwnerOf(head.Id));
        return Amend(reverted with { Built = target.Built, Ancestors = target.Ancestors.Union(own) });
    }

    private async Task<PlainVersion> RebaseAsync(PlainVersion head)
    {
        var (onto, takeOurs) = (Any(_networks.TakeLast(3)), _random.Next(2) == 0);
        var expected = PlainHistory.Rebase(head, onto, takeOurs);
        var id = await SettleAsync("rebaseScenario", head, ("ontoNetworkVersionId", onto.Id), expected, takeOurs);
        return Amend(Record(id, expected.Values, onto, head) with { Built = expected.Built });
    }

    private async Task<PlainVersion> MergeAsync(PlainVersion head)
    {
        var (source, takeOurs) = (Any(_heads), _random.Next(2) == 0);
        var expected = PlainHistory.Merge(head, source, takeOurs);
        var id = await SettleAsync("mergeScenario", head, ("fromVersionId", source.Id), expected, takeOurs);
        return Amend(Record(id, expected.Values, PlainHistory.PinOfMerge(head, source), head, source) with { Built = expected.Built });
    }

    private async Task<string> SettleAsync(
        string mutation,
        PlainVersion head,
        (string Name, string Id) other,
        PlainHistory.Outcome expected,
        bool takeOurs
    )
    {
        var input = new Dictionary<string, object>
        {
            ["scenarioId"] = OwnerOf(head.Id),
            ["expectedVersionId"] = head.Id,
            [other.Name] = other.Id,
        };
        var answer = await client.CallAsync(mutation, input, "version { id }");
        var conflicts = answer["errors"]?[0]["conflicts"].AsArray() ?? [];
        Assert.Equal(expected.Conflicts, conflicts.Select(conflict => conflict.Text("elementId")).Distinct().Order(StringComparer.Ordinal));
        if (conflicts.Count == 0)
            return answer.Text("version.id");

        ConflictsMet++;
        input["resolutions"] = conflicts.Select(conflict => new
        {
            elementKind = conflict.Text("elementKind"),
            elementId = conflict.Text("elementId"),
            field = conflict.Text("field"),
            take = takeOurs ? "OURS" : "THEIRS",
        });
        return (await client.DoAsync(mutation, input, "version { id }")).Text("version.id");
    }
}
