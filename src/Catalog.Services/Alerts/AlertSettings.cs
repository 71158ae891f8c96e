using System.ComponentModel.DataAnnotations;

namespace Catalog.Services.Alerts;

public sealed class AlertSettings
{
    /// <summary>The server runs what is due, and sends the warnings.</summary>
    public bool Automatic { get; set; } = true;

    /// <summary>The time of day before which the server runs nothing, so a night's load can finish first.</summary>
    [Range(typeof(TimeSpan), "00:00:00", "23:00:00")]
    public TimeSpan NotBefore { get; set; }

    [Range(0, 365)]
    public int WarnDays { get; set; } = 7;

    /// <summary>A longer list is cut, with the count and a link to the rest.</summary>
    [Range(1, 10_000)]
    public int MaxTitles { get; set; } = 100;
}
