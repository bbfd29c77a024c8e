using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using GridPlan.Formats.OpenDss.Circuit;
using GridPlan.Model;

namespace GridPlan.Formats.Tests.OpenDss;

/// <summary>Any script gives a network or a clear error.</summary>
public partial class FuzzTests
{
    private static readonly string[] Values =
    [
        "0",
        "1",
        "2",
        "3",
        "4",
        "-1",
        "24",
        "0.5",
        "1e15",
        "1e-14",
        "1e-300",
        "1e999",
        "NaN",
        "yes",
        "no",
        "delta",
        "open",
        "km",
        "none",
        "\"\"",
        "[]",
        "[0]",
        "[0 0]",
        "[1 2 3]",
        "[1|2 3]",
        "[0|0 0|0 0 0]",
        "(1 0 /)",
        "(",
        "A",
        "B.1.2",
        "C.0",
        "Bar.4",
        "D.2.1",
        "New.1",
        ".",
        "main",
        "pole",
        "phase",
        "service",
        "RegA",
        "Bank",
        "Line.Head",
        "Load.Farm",
        "Transformer.Pole",
        "null",
        "{}",
        "~",
        "=",
        ",",
        "\n",
        "!",
        "/*",
    ];

    private static readonly string[] Commands =
    [
        "Open",
        "Close",
        "Disable",
        "Enable",
        "Select",
        "Redirect",
        "BatchEdit",
        "SetkVBase",
        "SetBusXY",
        "Set",
    ];

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_damaged_script_never_crashes_or_gives_NaN(bool isExport)
    {
        var script = isExport
            ? Encoding.UTF8.GetString(Exporter.Write(Samples.Load("opendss"), ExportFormat.Opendss)[0].Content.Span)
            : Samples.Replace(Samples.Text("opendss/Master.dss"), @"Redirect parts\Codes", Samples.Text("opendss/parts/codes.dss"));
        var rounds = int.TryParse(Environment.GetEnvironmentVariable("GRIDPLAN_FUZZ_ROUNDS"), out var asked) ? asked : 1000;
        var refused = Enumerable.Range(0, rounds).Count(seed => IsRefused(Damage(script, new(seed))));
        Assert.InRange(refused, rounds / 10, rounds * 9 / 10);
    }

    private static bool IsRefused(string script)
    {
        try
        {
            var result = Samples.Read("m.dss", script);
            Assert.DoesNotMatch(@"NaN pu|Infinity", JsonSerializer.Serialize(result.Report));
            Assert.NotEmpty(Samples.Content(result));
            Assert.NotEmpty(Exporter.Write(result, ExportFormat.Opendss));
            return false;
        }
        catch (InvalidInputException invalid)
        {
            Assert.All(invalid.Problems, problem => Assert.Equal("m.dss", problem.File));
            return true;
        }
        catch (Exception crash)
        {
            throw new InvalidOperationException($"The reader failed on:\n{script}", crash);
        }
    }

    private static string Damage(string script, Random random)
    {
        T Any<T>(IReadOnlyList<T> items) => items[random.Next(items.Count)];
        for (var blows = 1 + random.Next(3); blows > 0; blows--)
        {
            var word = Any(Word().Matches(script));
            var named = Any(Subject().Matches(script));
            var kind = DssClass.Find(named.Groups[1].Value) ?? DssClass.Vsource;
            var other = Any(DssClass.All);
            script = random.Next(8) switch
            {
                0 => script.Remove(word.Index, word.Length),
                1 or 2 => script.Remove(word.Index, word.Length).Insert(word.Index, Any(Values)),
                3 => $"{script}\n{Any(Commands)} {named.Value[4..]} {Any(Values)} {Any(Values)}",
                4 => $"{script}\nNew {other.Name}.added {Any(["bus1=B", "B", "Line.Spur", ""])} {Setting(other)} {Setting(other)}",
                _ => $"{script}\nEdit {named.Value[4..]} {Setting(kind)} {Setting(kind)}",
            };
        }

        return script;

        string Setting(DssClass kind) => $"{Any(kind.Properties.Names)}={(random.Next(3) > 0 ? Values[random.Next(11)] : Any(Values))}";
    }

    [GeneratedRegex(@"[\w.]+|\S")]
    private static partial Regex Word();

    [GeneratedRegex(@"New (\w+)\.\w+")]
    private static partial Regex Subject();
}
