using System.CommandLine;
using System.Text;
using Catalog.Marc;
using Serilog;
using Z3950.Server.Commands;
using Z3950.Server.Logging;

Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
var root = CommandLine.Create();

try
{
    var arguments = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
    if (arguments.Errors is [var first, ..])
    {
        throw new CatalogException($"{first.Message} Add --help to see what the command takes.");
    }

    foreach (var option in ServeCommand.UnusedOptions(arguments))
    {
        await Console.Error.WriteLineAsync($"Warning: {option} is for serve, and does nothing here.");
    }

    if (Faults.MemoryWarning() is { } warning)
    {
        await Console.Error.WriteLineAsync($"Warning: {warning}");
    }

    return await arguments.InvokeAsync(
        new InvocationConfiguration { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null });
}
catch (Exception fault)
{
    Log.Debug(fault, "The command failed");
    await Log.CloseAndFlushAsync();
    LogSetup.WriteLastLine($"bathserver: {Faults.Explain(fault)}");
    return CommandFrame.CouldNotRun;
}
finally
{
    await Log.CloseAndFlushAsync();
}
