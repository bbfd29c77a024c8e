namespace GridPlan.Grains;

/// <summary>Orders some of a grain's calls among themselves, while the rest interleave. For use on the grain's scheduler only.</summary>
internal sealed class OneAtATime
{
    private Task _last = Task.CompletedTask;

    public async Task<T> RunAsync<T>(Func<Task<T>> work)
    {
        var earlier = _last;
        var done = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        _last = done.Task;
        try
        {
            await earlier;
            return await work();
        }
        finally
        {
            done.SetResult();
        }
    }

    public Task RunAsync(Func<Task> work) =>
        RunAsync(async () =>
        {
            await work();
            return true;
        });
}
