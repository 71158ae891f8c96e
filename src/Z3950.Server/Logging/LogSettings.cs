using Serilog.Events;

namespace Z3950.Server.Logging;

internal enum LogFormat
{
    Text,
    Json,
}

internal sealed class LogSettings
{
    /// <summary>Information logs each request; Warning only trouble; Debug adds probes and stack traces.</summary>
    public LogEventLevel Level { get; set; } = LogEventLevel.Information;

    public LogFormat Format { get; set; }
}
