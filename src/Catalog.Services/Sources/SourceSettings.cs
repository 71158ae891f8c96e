using System.ComponentModel.DataAnnotations;

namespace Catalog.Services.Sources;

/// <summary>How a library system's Z39.50 server gives its copies.</summary>
internal enum CopySyntax
{
    /// <summary>Whichever of the two turns out to have them.</summary>
    Auto,
    Opac,

    /// <summary>In the item fields of the MARC record.</summary>
    Marc,
}

/// <summary>
/// The settings of one source: a library system from which records are pulled, or which is asked for its copies.
/// docs/sources.md explains each. The addresses have no validation attributes, whose complaints would quote secrets.
/// </summary>
internal sealed class SourceSettings
{
    public string? Database { get; set; }

    public string? Location { get; set; }

    /// <summary>An item preset; null for the site's usual choice.</summary>
    public string? Items { get; set; }

    /// <summary>The base address of the OAI-PMH provider. Any part of it may be a secret.</summary>
    public string? Oai { get; set; }

    /// <summary>Null to choose the one that has items.</summary>
    public string? Prefix { get; set; }

    public string? Set { get; set; }

    public string? User { get; set; }

    public string? Password { get; set; }

    public Dictionary<string, string> Headers { get; } = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>Zero leaves pulling to the command.</summary>
    [Range(typeof(TimeSpan), "00:00:00", "366.00:00:00")]
    public TimeSpan Every { get; set; } = TimeSpan.FromHours(1);

    /// <summary>Zero for never, after the first.</summary>
    [Range(typeof(TimeSpan), "00:00:00", "366.00:00:00")]
    public TimeSpan FullEvery { get; set; } = TimeSpan.FromDays(7);

    /// <summary>How far before the latest datestamp a pull begins, since a provider may publish late.</summary>
    [Range(typeof(TimeSpan), "00:00:00", "366.00:00:00")]
    public TimeSpan Overlap { get; set; } = TimeSpan.FromMinutes(15);

    /// <summary>For one whole reply. FOLIO may take seven minutes over the first page.</summary>
    [Range(typeof(TimeSpan), "00:00:01", "1.00:00:00")]
    public TimeSpan Timeout { get; set; } = TimeSpan.FromMinutes(15);

    /// <summary>Once it is unpacked. Alma's 900 records with their items can take 30 MB.</summary>
    [Range(1000, 1_000_000_000)]
    public int MaxReplyBytes { get; set; } = 100_000_000;

    /// <summary>The system's own Z39.50 server, as host:port/database.</summary>
    public string? Z3950 { get; set; }

    public string? Z3950User { get; set; }

    public string? Z3950Password { get; set; }

    /// <summary>The Bib-1 Use attribute that finds a record by its id. 12 is Local number.</summary>
    [Range(1, int.MaxValue)]
    public int Z3950Use { get; set; } = 12;

    public CopySyntax Z3950Syntax { get; set; }

    /// <summary>How long a user waits for the copies, before getting the stored ones.</summary>
    [Range(typeof(TimeSpan), "00:00:00.01", "00:00:30")]
    public TimeSpan Z3950Timeout { get; set; } = TimeSpan.FromSeconds(1);

    [Range(typeof(TimeSpan), "00:00:00", "01:00:00")]
    public TimeSpan Z3950Cache { get; set; } = TimeSpan.FromSeconds(10);
}
