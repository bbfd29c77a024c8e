using GridPlan.Formats.Catalogue;
using GridPlan.Formats.Files;
using GridPlan.Formats.Reading;

namespace GridPlan.Formats.OpenDss.Script;

/// <summary>Chooses the script to start from in a folder, a zip or an upload.</summary>
internal static class MasterFile
{
    public static FormatOption Option { get; } =
        new("master", "FILE", "The OpenDSS script to start from in a folder or zip.", (options, value) => options with { Master = value });

    public static SetFile Choose(FileSet files, ImportLog log)
    {
        if (files.Single is { } single)
            return single;
        var scripts = Scripts(files);
        if (log.Options.Master is { } named)
        {
            return files.Find(named)
                ?? OnlyOne(scripts.FindAll(script => NameOf(script).Equals(named, StringComparison.OrdinalIgnoreCase)))
                ?? throw new Place(files.Name).Refuse($"There is no one file {Spelling.Quote(named)}.", "Give its path within the model.");
        }

        var candidates = scripts.FindAll(script => NameOf(script).Contains("master", StringComparison.OrdinalIgnoreCase));
        if (candidates.Count == 0)
            candidates = Roots(scripts, files, log);
        if (candidates.Count == 0)
            throw new Place(files.Name).Refuse(
                "No script defines a circuit.",
                "Add the file that holds New Circuit, or name it with --master."
            );

        var top = candidates.Min(Depth);
        var outermost = candidates.FindAll(script => Depth(script) == top);
        var master = OnlyOne(outermost)
            ?? OnlyOne(outermost.FindAll(script => NameOf(script).Equals("master.dss", StringComparison.OrdinalIgnoreCase)))
            ?? throw new Place(files.Name).Refuse($"Several scripts could be the master: {List(outermost)}.", "Name one with --master.");
        log.Conversions.Add($"The model was read from {master.Name}.");
        if (candidates.Remove(master) && candidates.Count > 0)
            log.Warn(new(files.Name), $"{NameOf(master)} was taken as the master. For {List(candidates)}, name the file with --master.");
        return master;
    }

    public static List<SetFile> Scripts(FileSet files) =>
        [.. files.Descendants().Where(file => file.Extension == ".dss" && !file.IsHidden)];

    /// <summary>
    /// The outermost scripts that reach a circuit by Redirect. One that reaches it by Compile runs a study and is not the model.
    /// </summary>
    private static List<SetFile> Roots(List<SetFile> scripts, FileSet files, ImportLog log)
    {
        var scan = new DssFiles(files, new(log.Options));
        var reached = new Queue<SetFile>();
        var callers = new List<(string Called, SetFile Caller)>();
        foreach (var script in scripts)
        {
            foreach (var (text, place) in scan.Rows(script))
            {
                var tokens = new DssTokens(text, place);
                if (!tokens.Next(out var command) || !tokens.Next(out var subject))
                    continue;
                var verb = DssCommands.All.Find(command.Text);
                if (verb == "new" && DssEditor.IsCircuit(subject))
                    reached.Enqueue(script);
                else if (verb == "redirect" && scan.Find(subject.Text, [script]) is { } called)
                    callers.Add((scan.IdentityOf(called), script));
            }
        }

        var callersOf = callers.ToLookup(call => call.Called, call => call.Caller);
        var seen = new HashSet<SetFile>();
        var roots = new List<SetFile>();
        while (reached.TryDequeue(out var script))
        {
            if (!seen.Add(script))
                continue;
            var above = callersOf[scan.IdentityOf(script)].ToList();
            above.ForEach(reached.Enqueue);
            if (above.Count == 0)
                roots.Add(script);
        }

        return roots;
    }

    private static SetFile? OnlyOne(List<SetFile> files) => files is [var only] ? only : null;

    private static string NameOf(SetFile file) => Path.GetFileName(file.Path);

    private static int Depth(SetFile file) => file.Path.AsSpan().Count('/');

    private static string List(List<SetFile> files) =>
        Spelling.List(files.ConvertAll(file => string.Join('/', file.Path.Split('/').TakeLast(2))));
}
