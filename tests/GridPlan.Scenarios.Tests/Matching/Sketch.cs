using System.Globalization;
using GridPlan.Model.Networks;
using GridPlan.Scenarios.Identity;

namespace GridPlan.Scenarios.Tests.Matching;

/// <summary>Small networks written as text, and correspondences read as text.</summary>
internal static class Sketch
{
    /// <summary>
    /// From lines such as <c>L1:S-A:0.5</c>, which gives the id, the ends and the length (1 km if left out); <c>~</c> for <c>-</c> makes a
    /// tie. A bus whose id starts with S is a source, one with P a bare pole, and every other has 100 kW.
    /// </summary>
    public static Network Draw(string text)
    {
        var lines = text.Split(' ')
            .Select(word => (Parts: word.Split(':', '-', '~'), IsTie: word.Contains('~')))
            .Select(word => new Line
            {
                Id = word.Parts[0],
                From = word.Parts[1],
                To = word.Parts[2],
                NormallyOpen = word.IsTie,
                LengthKm = double.Parse(word.Parts.ElementAtOrDefault(3) ?? "1", CultureInfo.InvariantCulture),
                AmpacityA = 200,
            })
            .ToList();
        var ids = lines.SelectMany(line => new[] { line.From, line.To }).Distinct();
        return new(
            ids.Select(id => new Bus
            {
                Id = id,
                Source = id[0] == 'S',
                PKw = id[0] is 'S' or 'P' ? 0 : 100,
            }),
            lines
        );
    }

    public static Correspondence Correspond(Network before, Network after, MatchCorrection[]? corrections = null) =>
        NetworkMatcher.Match(before, after, corrections, TestContext.Current.CancellationToken);

    public static string Read(Correspondence correspondence) =>
        string.Join("; ", correspondence.Matches.Select(match => $"{match.OldId} {match.Outcome} {string.Join(' ', match.NewIds)}".Trim()));

    public static string Matched(string before, string after, params MatchCorrection[] corrections) =>
        Read(Correspond(Draw(before), Draw(after), corrections));

    public static MatchCorrection Says(ElementKind kind, string oldId, params string[] newIds) =>
        new()
        {
            ElementKind = kind,
            OldId = oldId,
            NewIds = newIds,
        };
}
