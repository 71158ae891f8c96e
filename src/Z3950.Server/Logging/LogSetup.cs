using Serilog;
using Serilog.Events;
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

    /// <param name="serving">The server's log is its output, with times. A command's goes to standard error, bare.</param>
    public static void Start(LogSettings settings, bool serving)
    {
        var framework = settings.Level < LogEventLevel.Information ? LogEventLevel.Information : LogEventLevel.Error;
        Log.CloseAndFlush();
        isServing = serving;
        Log.Logger = new LoggerConfiguration()
            .MinimumLevel.Is(settings.Level)
            .MinimumLevel.Override("Microsoft", framework)

            // A failed start is reported once, by the command line.
            .MinimumLevel.Override("Microsoft.Extensions.Hosting", LogEventLevel.Fatal)
            .WriteTo.Sink(new BatchingSink(
                serving ? Console.OpenStandardOutput() : Console.OpenStandardError(),
                settings.Format == LogFormat.Json
                    ? new RenderedCompactJsonFormatter()
                    : new LineFormatter(withTime: serving, withTrace: settings.Level < LogEventLevel.Information)))
            .CreateLogger();
    }
}
