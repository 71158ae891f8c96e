using System.CommandLine;

namespace Z3950.Server.Commands;

/// <summary>Every command, in the order in which --help lists them.</summary>
internal static class CommandLine
{
    public static RootCommand Create()
    {
        var root = new RootCommand(
            "BathServer: a Z39.50 Bath Profile server for a library's catalogue. With no command, it serves.")
        {
            CommandFrame.Data,
            CommandFrame.Set,
            ServeCommand.Create(),
            LoadCommands.Load(),
            LoadCommands.Items(),
            PullCommand.Create(),
            ExportCommand.Create(),
            RecordCommands.Delete(),
            RecordCommands.Hide(),
            RecordCommands.Unhide(),
            DatabaseCommands.Create(),
            SearchCommand.Create(),
            PatronCommands.Create(),
            ProfileCommands.Create(),
            PublishCommand.Create(),
            AlertCommands.Create(),
            StatusCommand.Create(),
            UpkeepCommands.Check(),
            UpkeepCommands.Reindex(),
            UpkeepCommands.BackUp(),
            RestoreCommand.Create(),
        };
        ServeCommand.MakeServe(root);
        return root;
    }
}
