using System.Buffers;
using System.IO.Compression;
using System.Text;
using System.Text.Json;
using CsCheck;
using GridPlan.Model;
using static GridPlan.Formats.Tests.Samples;

namespace GridPlan.Formats.Tests;

/// <summary>A damaged file gives a valid model or a message, and nothing else.</summary>
public class DamageTests
{
    private const int Rounds = 600;

    private static readonly SearchValues<byte> NumberBytes = SearchValues.Create("0123456789."u8);

    private static readonly string[] Splinters =
    [
        "",
        "0",
        "-1",
        "1e308",
        "1e-320",
        "1e999",
        "NaN",
        "Inf",
        "null",
        "true",
        "99999999999",
        "0.5",
        ",",
        ";",
        "\"",
        "'",
        "\n",
        " ",
        "\t",
        "[",
        "]",
        "{",
        "}",
        "[]",
        "{}",
        "\"\"",
        "(",
        ")",
        "%",
        "...",
        "\\",
        "\0",
        "/0",
        "<",
        "&",
        "é",
        "Total",
    ];

    [Theory]
    [InlineData("network")]
    [InlineData("portfolio")]
    [InlineData("maintenance")]
    [InlineData("network-v1.json")]
    [InlineData("network-v1.geojson")]
    [InlineData("network-v1.xlsx")]
    [InlineData("portfolio-v1.json")]
    [InlineData("maintenance-v1.json")]
    [InlineData("planner.xls")]
    [InlineData("feeder.pos")]
    [InlineData("feeder.switch")]
    [InlineData("feeder.m")]
    [InlineData("pandapower.json")]
    public void Damaged_bytes_never_crash_or_give_NaN(string fixture)
    {
        var files = InputFile.Load(PathOf(fixture)).ToList();
        Survive(Rounds, random => DamageOne(files, random));
    }

    [Theory]
    [InlineData("network-v1.xlsx")]
    [InlineData("portfolio-v1.xlsx")]
    [InlineData("planner.xlsx")]
    [InlineData("planner.ods")]
    public void Damage_inside_a_workbook_never_crashes_or_gives_NaN(string fixture)
    {
        using var archive = ZipFile.OpenRead(PathOf(fixture));
        var parts = archive.Entries.Select(entry => Input(entry.FullName, new StreamReader(entry.Open()).ReadToEnd())).ToList();
        Survive(Rounds / 2, random =>
        {
            var damaged = DamageOne(parts, random).ConvertAll(part => new OutputFile(part.Name, "", part.Content));
            return [new("book.xlsx", Exporter.Zip(damaged, "book").Content)];
        });
    }

    [Fact]
    public void A_flipped_bit_in_a_workbook_never_changes_the_model()
    {
        var (bytes, expected) = (File.ReadAllBytes(PathOf("maintenance-v1.xlsx")), Content(Load("maintenance")));
        for (var at = 0; at < bytes.Length; at += 7)
        {
            var damaged = bytes.ToArray();
            damaged[at] ^= (byte)(1 << (at % 8));
            if (TryRead([new("book.xlsx", damaged)]) is { } result)
                Assert.Equal(expected, Content(result));
        }
    }

    private static void Survive(int rounds, Func<PCG, List<InputFile>> damage)
    {
        var (random, refused) = (new PCG(1, 7), 0);
        for (var round = 0; round < rounds; round++)
        {
            if (TryRead(damage(random)) is { } result)
            {
                // The serialiser throws on NaN and infinity.
                Assert.NotEmpty(JsonSerializer.Serialize(result.Report));
                Assert.Equal(Content(result), Content(Read(Exporter.Write(result, ExportFormat.Json))));
            }
            else
            {
                refused++;
            }
        }

        Assert.InRange(refused, 1, rounds - 1);
    }

    private static ImportResult TryRead(List<InputFile> files)
    {
        try
        {
            return Importer.Read(files);
        }
        catch (InvalidInputException)
        {
            return null;
        }
    }

    private static List<InputFile> DamageOne(List<InputFile> files, PCG random)
    {
        int Next(int count) => (int)random.Next((uint)count);
        var victim = Next(files.Count);
        var bytes = files[victim].Content.ToArray();
        for (var blows = 1 + Next(3); blows > 0 && bytes.Length > 0; blows--)
        {
            var start = Next(bytes.Length);
            var end = Math.Min(bytes.Length, start + Next(30));
            var splinter = Encoding.UTF8.GetBytes(Splinters[Next(Splinters.Length)]);
            bytes = Next(10) switch
            {
                0 => bytes[..start],
                1 => [.. bytes[..start], .. bytes[end..]],
                2 => [.. bytes[..end], .. bytes[start..]],
                3 => [.. bytes[..start], (byte)Next(256), .. bytes[(start + 1)..]],
                4 => [.. bytes[..start], .. splinter, .. bytes[start..]],
                _ => ReplaceNextNumber(bytes, start, splinter),
            };
        }

        return [.. files.Select((file, index) => index == victim ? file with { Content = bytes } : file)];
    }

    /// <summary>Leaves the syntax whole more often than not, so that the damage reaches what lies behind the parser.</summary>
    private static byte[] ReplaceNextNumber(byte[] bytes, int from, byte[] splinter)
    {
        var start = from + Math.Max(0, bytes.AsSpan(from).IndexOfAnyInRange((byte)'0', (byte)'9'));
        var end = start + Math.Max(0, bytes.AsSpan(start).IndexOfAnyExcept(NumberBytes));
        return [.. bytes[..start], .. splinter, .. bytes[end..]];
    }
}
