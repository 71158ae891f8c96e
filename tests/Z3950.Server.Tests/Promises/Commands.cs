using System.CommandLine;
using Z3950.Server.Commands;

namespace Z3950.Server.Tests.Promises;

internal static class Commands
{
    /// <summary>Each command, and each of its options and arguments.</summary>
    public static IEnumerable<string> Lines()
    {
        foreach (var (path, command) in All())
        {
            var options = command.Options.SelectMany(option => option.Aliases.Append(option.Name));
            var arguments = command.Arguments.Select(argument => argument.Name);
            foreach (var word in options.Concat(arguments).Append(""))
            {
                yield return string.Join(' ', new[] { "bathserver", path, word }.Where(part => part.Length > 0));
            }
        }
    }

    /// <summary>Each command with the words that call it, such as "sdi run".</summary>
    public static IEnumerable<(string Path, Command Command)> All() => Below("", CommandLine.Create());

    private static IEnumerable<(string Path, Command Command)> Below(string path, Command command) =>
        command.Subcommands.SelectMany(inner => Below($"{path} {inner.Name}".Trim(), inner)).Prepend((path, command));
}
