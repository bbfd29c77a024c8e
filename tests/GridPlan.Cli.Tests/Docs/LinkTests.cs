using System.Text.RegularExpressions;

namespace GridPlan.Cli.Tests.Docs;

public partial class LinkTests
{
    [Fact]
    public void Every_relative_link_leads_to_a_file_and_every_anchor_to_a_heading()
    {
        var broken = Manual
            .Pages.Concat(Manual.PagesUnder("scenarios"))
            .SelectMany(page => LinksOf(Repository.PathOf(page)).Where(link => !link.Resolves()).Select(link => $"{page}: {link.Text}"));

        Assert.Equal("", string.Join('\n', broken));
    }

    [Fact]
    public void Every_page_can_be_reached_from_the_README()
    {
        List<string> reached = [Repository.PathOf("README.md")];
        for (var next = 0; next < reached.Count; next++)
            reached.AddRange([.. LinksOf(reached[next]).Select(link => link.File).Where(IsPage).Except(reached)]);

        Assert.Empty(Manual.Pages.Select(page => Path.GetFullPath(Repository.PathOf(page))).Except(reached));
    }

    [Fact]
    public void A_missing_file_or_heading_is_noticed()
    {
        using var folder = new TemporaryFolder();
        var page = folder.Write("a.md", "# The `best` plan: α\n```sh\n# code\n```\n[1](a.md#the-best-plan-α) [2](#code) [3](b.md)");

        Assert.Equal([true, false, false], LinksOf(page).Select(link => link.Resolves()));
    }

    private static bool IsPage(string file) => Path.GetExtension(file) == ".md" && File.Exists(file);

    private static string ProseOf(string page) => Fence().Replace(File.ReadAllText(page), "");

    private static IEnumerable<Link> LinksOf(string page) =>
        RelativeLink()
            .Matches(ProseOf(page))
            .Select(match => new Link(
                match.Value,
                match.Groups["file"].Length == 0 ? page : Path.GetFullPath(match.Groups["file"].Value, Path.GetDirectoryName(page)),
                match.Groups["anchor"].Value
            ));

    /// <summary>As GitHub makes them.</summary>
    private static IEnumerable<string> AnchorsOf(string page) =>
        Heading()
            .Matches(ProseOf(page))
            .Select(match => Punctuation().Replace(match.Groups[1].Value, "").Replace(' ', '-').ToLowerInvariant());

    [GeneratedRegex(@"\]\((?!https?:)(?<file>[^)#]*)(#(?<anchor>[^)]*))?\)")]
    private static partial Regex RelativeLink();

    [GeneratedRegex(@"^#+ (.*)$", RegexOptions.Multiline)]
    private static partial Regex Heading();

    [GeneratedRegex(@"[^\w -]")]
    private static partial Regex Punctuation();

    [GeneratedRegex(@"^```.*?^```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Fence();

    private sealed record Link(string Text, string File, string Anchor)
    {
        public bool Resolves() => Anchor == "" ? Path.Exists(File) : IsPage(File) && AnchorsOf(File).Contains(Anchor);
    }
}
