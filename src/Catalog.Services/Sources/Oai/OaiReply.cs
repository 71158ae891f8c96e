namespace Catalog.Services.Sources.Oai;

/// <summary>What a provider has answered, to any verb. Whatever it left out is null or empty.</summary>
internal sealed class OaiReply
{
    public DateTimeOffset? ResponseDate { get; set; }

    /// <summary>The first, if there are several.</summary>
    public OaiError? Error { get; set; }

    /// <summary>The name of the element that holds the answer, such as ListRecords.</summary>
    public string? Verb { get; set; }

    public string? Granularity { get; set; }

    public List<OaiFormat> Formats { get; } = [];

    public List<OaiEntry> Entries { get; } = [];

    /// <summary>Null on the last page of a list.</summary>
    public string? Token { get; set; }

    /// <summary>The provider's estimate of the whole list's length.</summary>
    public long? ListSize { get; set; }
}

internal sealed record OaiError(string Code, string Text);

/// <summary>A metadata format that a provider offers.</summary>
internal sealed class OaiFormat
{
    public string Prefix { get; set; } = "";

    /// <summary>Its namespace and the address of its schema, as one text.</summary>
    public string Schema { get; set; } = "";
}

/// <summary>What OAI-PMH calls a record: a header, and the metadata unless it is deleted.</summary>
internal sealed class OaiEntry
{
    public string Identifier { get; set; } = "";

    public DateTimeOffset? Datestamp { get; set; }

    public bool IsDeleted { get; set; }

    public List<string> Sets { get; } = [];

    /// <summary>The metadata element as it came, with its own tags.</summary>
    public byte[]? Metadata { get; set; }

    /// <summary>The text of the about element, in which Koha explains an empty record.</summary>
    public string? About { get; set; }
}
