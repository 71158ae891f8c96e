using Serilog;
using Serilog.Events;
using Serilog.Formatting;
using Serilog.Formatting.Compact;

namespace Z3950.Server.Logging;

internal static class LogSetup
{
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(1);

    private static bool isServing;

    /// <summary>Says on standard error why the program ends.</summary>
    public static void WriteLastLine(string line)
    {
        if (!isServing)
        {
            Console.Error.WriteLine(line);
            return;
        }

        // The runtime writes to both streams under one lock, which the log holds for good if nobody reads it.
        Task.Run(() => Console.Error.WriteLine(line)).Wait(LongestWait);
    }

    /// <param name="serving">
    /// The server's log is its output, with times. A command's goes to standard error, without them.
    /// </param>
    public static void Start(LogSettings settings, bool serving)
    {
        var isDebugging = settings.Level < LogEventLevel.Information;
        var frameworkLevel = isDebugging ? LogEventLevel.Information : LogEventLevel.Error;
        var output = serving ? Console.OpenStandardOutput() : Console.OpenStandardError();
        ITextFormatter formatter = settings.Format == LogFormat.Json
            ? new RenderedCompactJsonFormatter()
            : new LineFormatter(withTime: serving, withTrace: isDebugging);

        Log.CloseAndFlush();
        isServing = serving;
        Log.Logger = new LoggerConfiguration()
            .MinimumLevel.Is(settings.Level)
            .MinimumLevel.Override("Microsoft", frameworkLevel)

            // A failed start is reported once, by the command line.
            .MinimumLevel.Override("Microsoft.Extensions.Hosting", LogEventLevel.Fatal)
            .WriteTo.Sink(new BatchingSink(output, formatter))
            .CreateLogger();
    }
}
