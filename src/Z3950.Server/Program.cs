using System.CommandLine;
using System.Text;
using Catalog.Marc;
using Microsoft.Data.Sqlite;
using Serilog;
using Z3950.Server.Commands;

Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
var root = CommandLine.Create();

try
{
    var arguments = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
    return arguments.Errors is [var first, ..]
        ? throw new CatalogException($"{first.Message} Add --help to see what the command takes.")
        : await arguments.InvokeAsync(
            new InvocationConfiguration { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null });
}
catch (Exception fault)
{
    const int DiskFull = 13;
    Log.Debug(fault, "The command failed");
    await Log.CloseAndFlushAsync();
    await Console.Error.WriteLineAsync("bathserver: " + (fault switch
    {
        SqliteException { SqliteErrorCode: DiskFull } =>
            "The disk of the data folder is full. What was confirmed before is kept; free some space and run the command again.",
        CatalogException or IOException or UnauthorizedAccessException or SqliteException => fault.Message,
        _ => $"Unexpected {fault.GetType().Name}: {fault.Message} Run it again with --set Log:Level=Debug, and report what that prints.",
    }).ReplaceLineEndings(" "));
    return CommandFrame.CouldNotRun;
}
finally
{
    await Log.CloseAndFlushAsync();
}
