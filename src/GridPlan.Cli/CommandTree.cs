using System.CommandLine;
using GridPlan.Cli.Commands;
using GridPlan.Cli.Commands.Analysis;
using GridPlan.Cli.Commands.Backups;
using GridPlan.Cli.Commands.Files;
using GridPlan.Cli.Commands.Outages;
using GridPlan.Cli.Commands.Remote;
using GridPlan.Cli.Commands.Serving;
using GridPlan.Cli.Options;
using GridPlan.Cli.Output;

namespace GridPlan.Cli;

internal static class CommandTree
{
    public static RootCommand Create(Terminal terminal)
    {
        var root = new RootCommand("Plans electricity distribution networks.") { CommonOptions.Json };
        foreach (var command in Commands(terminal))
            root.Add(command);
        return root;
    }

    private static Command[] Commands(Terminal terminal) =>
        [
            ServeCommand.Create(terminal),
            InspectCommand.Create(terminal),
            PowerFlowCommand.Create(terminal),
            .. StudyCommand.All.Select(study => study.Create(terminal)),
            OutagesCommand.Create(terminal),
            MapCommand.Create(terminal),
            ConvertCommand.Create(terminal),
            TemplateCommand.Create(terminal),
            TransferCommands.Import(terminal),
            RecordCommand.Create(terminal),
            HistoryCommands.List(terminal),
            EditCommands.Branch(terminal),
            EditCommands.Commit(terminal),
            HistoryCommands.Log(terminal),
            HistoryCommands.Diff(terminal),
            EditCommands.Rebase(terminal),
            EditCommands.Merge(terminal),
            EditCommands.Revert(terminal),
            EditCommands.Accept(terminal),
            PlanCommands.Plan(terminal),
            PlanCommands.Move(terminal),
            RunCommand.Create(terminal),
            HistoryCommands.Compare(terminal),
            TransferCommands.Export(terminal),
            AccessCommands.Members(terminal),
            AccessCommands.Keys(terminal),
            BackupCommands.Backup(terminal),
            BackupCommands.Restore(terminal),
            Generate(terminal),
        ];

    private static Command Generate(Terminal terminal)
    {
        var generate = new Command("generate", "Write a synthetic problem.");
        foreach (var study in StudyCommand.All)
        {
            if (study.CreateGenerator is { } create)
                generate.Add(create(terminal));
        }

        return generate;
    }
}
