using GridPlan.Scenarios.Identity;
using GridPlan.Scenarios.Merging;
using GridPlan.Scenarios.Plans;
using GridPlan.Scenarios.Reimports;

namespace GridPlan.Scenarios.Tests.Carrying;

public class CarryingPropertyTests
{
    // Networks also reconductor lines and move open points. A plan that does the same there is in a true conflict.
    private static readonly EvolutionOptions WithoutRivalWork = new() { RevisedShare = 0, MovedOpenPoints = 0 };

    private static readonly int Scale = int.Parse(Environment.GetEnvironmentVariable("GRIDPLAN_PROPERTY_SCALE") ?? "1", null);

    [Theory]
    [InlineData(CoordinateChange.Jittered, 0.99)]
    [InlineData(CoordinateChange.Absent, 0.9)]
    public void Plans_land_on_their_own_elements_and_seldom_need_a_person(CoordinateChange coordinates, double leastCleanShare)
    {
        var surviving = 0;
        var hindered = new List<string>();
        for (var seed = 0; seed < 400 * Scale; seed++)
        {
            var (survives, outcome) = Rebase(seed, WithoutRivalWork with { Coordinates = coordinates });
            surviving += survives ? 1 : 0;
            if (survives && outcome.Content is null)
                hindered.Add($"{seed}: {outcome.Conflicts[0].Message}");
        }

        var summary = $"{surviving - hindered.Count} of {surviving} rebases were clean.\n{string.Join('\n', hindered.Take(40))}";
        TestContext.Current.TestOutputHelper.WriteLine(summary);
        Assert.True(surviving > 200 && hindered.Count <= (1 - leastCleanShare) * surviving, summary);
    }

    [Fact]
    public void No_plan_lands_on_a_wrong_element_whatever_the_export_does()
    {
        var clean = 0;
        for (var seed = 1_000_000; seed < 1_000_000 + 300 * Scale; seed++)
            clean += Rebase(seed, Rough(seed)).Outcome.Content is null ? 0 : 1;

        Assert.True(clean > 60, $"Only {clean} rebases could be checked.");
    }

    [Fact]
    public void Every_choice_that_a_conflict_offers_leads_on_to_a_valid_scenario()
    {
        var taken = new HashSet<ConflictReason>();
        for (var seed = 2_000_000; seed < 2_000_000 + 100 * Scale; seed++)
        {
            var pinned = Content.Of(UtilityNetworks.Create(seed, 60));
            var scenario = new RandomPlan(pinned, seed).Content;
            var reimport = Reimport.Of(pinned, Content.Of(NetworkEvolution.Next(pinned.Network, seed, Rough(seed)).Network));
            var random = new Random(seed);
            var resolutions = new List<Resolution>();
            for (
                var round = 0;
                Merge.Rebase(pinned, scenario, reimport.Content, reimport.Correspondence, resolutions).Conflicts is [var first, ..];
                round++
            )
            {
                Assert.True(round < 40, $"Seed {seed} does not get past: {first}\nafter {string.Join('\n', resolutions.Distinct())}");
                resolutions.Add(first.Resolve(first.Choices[random.Next(first.Choices.Count)]));
                taken.Add(first.Reason);
            }
        }

        Assert.Superset(
            new HashSet<ConflictReason> { ConflictReason.Reshaped, ConflictReason.EditedButRemoved, ConflictReason.Invalid },
            taken
        );
    }

    [Fact]
    public void A_rebase_across_several_exports_gives_what_one_after_each_would()
    {
        var compared = 0;
        for (var seed = 3_000_000; seed < 3_000_000 + 80 * Scale; seed++)
        {
            var first = Content.Of(UtilityNetworks.Create(seed, 80));
            var plan = new RandomPlan(first, seed).Content;
            var (pinned, stepwise, steps) = (first, plan, new List<Correspondence>());
            for (var month = 0; month < 3 && stepwise is not null; month++)
            {
                var reimport = Reimport.Of(
                    pinned,
                    Content.Of(NetworkEvolution.Next(pinned.Network, 7 * seed + month, WithoutRivalWork).Network)
                );
                stepwise = Merge.Rebase(pinned, stepwise, reimport.Content, reimport.Correspondence).Content;
                pinned = reimport.Content;
                steps.Add(reimport.Correspondence);
            }

            if (
                stepwise is null
                || Merge.Rebase(first, plan, pinned, Returns.Chain(first.Network, pinned.Network, steps)).Content is not { } direct
            )
                continue;
            compared++;
            Assert.True(
                Summary(stepwise).SequenceEqual(Summary(direct)),
                $"Seed {seed}:\n{Listed(first, plan)}\n{Listed(pinned, stepwise)}\n{Listed(pinned, direct)}"
            );

            // A split line may be opened or removed at another of its pieces, and shares are rounded.
            List<string> Summary(Content content) =>
                [
                    .. Diff.Between(pinned, content)
                        .Where(difference => difference.Kind == DifferenceKind.Changed)
                        .SelectMany(difference =>
                            difference
                                .Fields.Where(field => field.Field != "normallyOpen")
                                .Select(field => $"{difference.ElementId} {field.Field}")
                        ),
                    $"{content.Network.Lines.Length} lines, {content.Network.Lines.Sum(line => line.ROhm):F2} ohms",
                    $"{content.Network.Buses.Sum(bus => bus.PKw):F0} kW",
                ];
        }

        Assert.True(compared > 30, $"Only {compared} could be compared.");
    }

    [Fact]
    public void Undoing_every_item_of_a_plan_gives_the_network_back()
    {
        for (var seed = 0; seed < 60 * Scale; seed++)
        {
            var pinned = Content.Of(UtilityNetworks.Create(seed, 50));
            var scenario = new RandomPlan(pinned, seed).Content;

            var items = new Plan(pinned, scenario).Items;

            Assert.Equal(items.Count, items.DistinctBy(item => item.Id).Count());
            Assert.Equal(pinned.Digest, scenario.Apply(items.SelectMany(item => item.Undo)).Digest);
        }
    }

    private static string Listed(Content pinned, Content scenario) =>
        string.Join("; ", new Plan(pinned, scenario).Items.Select(item => item.Description));

    private static EvolutionOptions Rough(int seed) =>
        new()
        {
            Ids = (IdChange)(seed % 4),
            Coordinates = (CoordinateChange)(seed % 5),
            SplitShare = 0.15,
            JoinedShare = 0.15,
            RemovedShare = 0.15,
            ReversedShare = 0.5,
            MovedEnds = seed % 3,
        };

    private static (bool Survives, MergeOutcome Outcome) Rebase(int seed, EvolutionOptions options)
    {
        var pinned = Content.Of(UtilityNetworks.Create(seed));
        var plan = new RandomPlan(pinned, seed);
        var export = NetworkEvolution.Next(pinned.Network, seed, options);
        var reimport = Reimport.Of(pinned, Content.Of(export.Network));

        var outcome = Merge.Rebase(pinned, plan.Content, reimport.Content, reimport.Correspondence);

        if (
            outcome.Content is not null
            && Record.Exception(() => plan.RequireLanded(export, reimport.Content, outcome.Content)) is { } wrong
        )
            Assert.Fail(
                $"Seed {seed}: {wrong.Message}\nPlanned: {Listed(pinned, plan.Content)}\n"
                    + $"Carried: {Listed(reimport.Content, outcome.Content)}"
            );
        return (plan.SurvivesIn(export), outcome);
    }
}
