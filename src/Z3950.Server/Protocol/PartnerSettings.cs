using System.ComponentModel.DataAnnotations;

namespace Z3950.Server.Protocol;

/// <summary>
/// One entry under Partners: how its sessions are told from others, and how they are answered. Null leaves a value as
/// the site has it.
/// </summary>
internal sealed class PartnerSettings
{
    /// <summary>The user names of Init.</summary>
    public string[] User { get; set; } = [];

    /// <summary>Addresses or networks, apart by commas.</summary>
    public string Address { get; set; } = "";

    /// <summary>Texts of which the implementation name in Init contains one.</summary>
    public string[] Client { get; set; } = [];

    /// <summary>The most bytes of records in one response. A record may be as large.</summary>
    [Range(Z3950Limits.Kilobyte, Z3950Limits.LargestSize)]
    public int? MessageSize { get; set; }

    public RecordEncoding? RecordEncoding { get; set; }

    public bool? TruncationSucceeds { get; set; }

    /// <summary>The item preset in whose layout copies go out.</summary>
    public string? Holdings { get; set; }

    /// <summary>The entries that every site begins with, and may change like its own.</summary>
    public static Dictionary<string, PartnerSettings> BuiltIn() => new(StringComparer.OrdinalIgnoreCase)
    {
        // xbib's client throws away a partial answer, so it gets the size that it offers. Its name has two spellings.
        ["xbib"] = new() { Client = ["Java Z Client", "Java ZClient"], MessageSize = Z3950Limits.LargestSize },
    };

    public bool MatchesNobody() => User.Length == 0 && Client.Length == 0 && string.IsNullOrWhiteSpace(Address);
}
