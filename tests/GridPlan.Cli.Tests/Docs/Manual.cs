namespace GridPlan.Cli.Tests.Docs;

internal static class Manual
{
    /// <summary>Paths from the root of the repository.</summary>
    public static IReadOnlyList<string> Pages { get; } = ["README.md", .. PagesUnder("docs")];

    public static IEnumerable<string> PagesUnder(string folder) =>
        Directory
            .GetFiles(Repository.PathOf(folder), "*.md", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(Repository.PathOf(""), path).Replace('\\', '/'))
            .Order(StringComparer.Ordinal);
}
