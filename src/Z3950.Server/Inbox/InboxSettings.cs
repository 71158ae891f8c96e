using System.ComponentModel.DataAnnotations;

namespace Z3950.Server.Inbox;

/// <summary>The settings section <c>Inbox</c>.</summary>
internal sealed class InboxSettings
{
    /// <summary>
    /// How long a file must stay the same before it is loaded. A slow upload needs more, or a name that ends in .part.
    /// </summary>
    [Range(typeof(TimeSpan), "00:00:00", "1.00:00:00")]
    public TimeSpan Settle { get; set; } = TimeSpan.FromSeconds(3);

    /// <summary>
    /// How long loaded files stay in done/, where nightly exports would otherwise fill the disk. 0 keeps them.
    /// </summary>
    [Range(0, 36_500)]
    public int KeepDays { get; set; } = 14;
}
