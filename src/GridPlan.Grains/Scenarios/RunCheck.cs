using GridPlan.Grains.Runs;
using GridPlan.Grains.Versions;

namespace GridPlan.Grains.Scenarios;

/// <summary>Refuses at once a run that could only fail later. It is the one place where starting a run resolves its version.</summary>
internal static class RunCheck
{
    public static async Task RequireAsync(VersionResolver versions, PlatformOptions options, RunRequest request)
    {
        request.Options.Validate();
        if (request.Options.TimeLimitSeconds > options.MaxRunSeconds)
            throw RefusedException.PastLimit($"A run may take {options.MaxRunSeconds:N0} s on this server. Give a shorter time limit.");
        var version = await versions.ResolveAsync(request.ScenarioVersionId, request.Changes);
        await Task.Run(() => request.Study.RequireInputs(version));
        foreach (var id in request.Study.OtherVersionIds)
            await versions.InfoAsync(id);
    }
}
