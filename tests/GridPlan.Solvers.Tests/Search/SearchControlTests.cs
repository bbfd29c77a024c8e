using GridPlan.Solvers.Search;

namespace GridPlan.Solvers.Tests.Search;

public class SearchControlTests
{
    [Theory]
    [InlineData(100, 0.5, 9900)]
    [InlineData(8000, 0.5, 5000)]
    [InlineData(8000, 1, 2000)]
    public void A_reserve_ends_the_search_earlier_by_at_most_its_share_of_what_is_left(double seconds, double mostShare, double endSeconds)
    {
        var control = new SearchControl(new() { TimeLimitSeconds = 10_000 }, null, CancellationToken.None);

        control.Reserve(seconds, mostShare);

        Assert.InRange(control.EndSeconds, endSeconds, endSeconds + control.Seconds);
    }

    [Fact]
    public void A_reserve_gives_no_time_limit_to_a_search_that_counts_iterations()
    {
        var control = new SearchControl(new() { IterationLimit = 5 }, defaultSeconds: 10, CancellationToken.None);

        control.Reserve(100);

        Assert.Null(control.TimeLimitSeconds);
    }
}
