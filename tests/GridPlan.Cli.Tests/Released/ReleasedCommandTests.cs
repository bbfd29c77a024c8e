using System.CommandLine;
using System.CommandLine.Completions;
using GridPlan.Cli.Output;

namespace GridPlan.Cli.Tests.Released;

/// <summary>Each line of commands.txt has a command's flags, each with <c>=its|choices</c> and <c>!</c> if required.</summary>
public class ReleasedCommandTests
{
    private static readonly Dictionary<string, string[]> FlagsByCommand = File.ReadLines(Repository.PathOf("api/released/commands.txt"))
        .Select(line => line.Split(": "))
        .ToDictionary(parts => parts[0], parts => parts[1].Split(' '));

    public static TheoryData<string> Commands() => [.. FlagsByCommand.Keys];

    [Theory]
    [MemberData(nameof(Commands))]
    public void A_released_command_takes_its_flags_and_choices_and_requires_no_new_one(string name)
    {
        Command root = CommandTree.Create(new Terminal(TextWriter.Null, TextWriter.Null));
        var command = name.Split(' ').Aggregate(root, (parent, word) => Assert.Single(parent.Subcommands, child => child.Name == word));
        Option[] options = [.. command.Options, .. root.Options.Where(option => option.Recursive)];
        var wereRequired = new List<Option>();

        foreach (var flag in FlagsByCommand[name])
        {
            var parts = flag.TrimEnd('!').Split('=', '|');
            var option = options.SingleOrDefault(known => known.Name == parts[0] || known.Aliases.Contains(parts[0]));
            Assert.True(option is not null, $"{parts[0]} is gone.");
            Assert.Empty(parts.Skip(1).Except(ChoicesOf(option)));
            if (flag.EndsWith('!'))
                wereRequired.Add(option);
        }

        Assert.Empty(options.Where(option => option.Required).Except(wereRequired));
    }

    private static IEnumerable<string> ChoicesOf(Option option) =>
        option.HelpName?.Split('|') ?? option.GetCompletions(CompletionContext.Empty).Select(choice => choice.Label);
}
