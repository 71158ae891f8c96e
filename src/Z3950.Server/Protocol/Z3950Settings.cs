using System.ComponentModel.DataAnnotations;

namespace Z3950.Server.Protocol;

internal sealed class Z3950Settings
{
    public string Listen { get; set; } = "127.0.0.1";

    [Range(1, 65535)]
    public int Port { get; set; } = 2200;

    [Range(1024, 64 << 20)]
    public int MaximumRecordSize { get; set; } = 16_000;
}
