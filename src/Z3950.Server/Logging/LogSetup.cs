using Serilog;
using Serilog.Events;
using Serilog.Formatting.Compact;

namespace Z3950.Server.Logging;

internal static class LogSetup
{
    /// <param name="serving">The server's log is its output, with times. A command's goes to standard error, bare.</param>
    public static void Start(LogSettings settings, bool serving)
    {
        var framework = settings.Level < LogEventLevel.Information ? LogEventLevel.Information : LogEventLevel.Error;
        Log.CloseAndFlush();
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
