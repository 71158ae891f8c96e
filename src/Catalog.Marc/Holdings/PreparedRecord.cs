namespace Catalog.Marc.Holdings;

/// <summary>A record from an export, taken apart into what is kept, what is served, and its copies.</summary>
public sealed record PreparedRecord
{
    /// <summary>The trimmed 001, or the id field that the preset names.</summary>
    public required string Id { get; init; }

    /// <summary>The record had no id, so <see cref="Id"/> was made from its description.</summary>
    public bool IdDerived { get; init; }

    /// <summary>The name of the preset that read the items, or null when the record shows no sign of any.</summary>
    public string? Preset { get; init; }

    /// <summary>The record as it was given, which <c>export</c> writes.</summary>
    public required MarcRecord Source { get; init; }

    /// <summary>
    /// The source without item and holdings fields, prices and private notes. Untouched fields share the source's
    /// bytes.
    /// </summary>
    public required MarcRecord Public { get; init; }

    /// <summary>
    /// Of a UNIMARC source, the fields that may be served. <see cref="Public"/> is the MARC 21 derived from them.
    /// </summary>
    internal MarcRecord? PublicUnimarc { get; init; }

    public IReadOnlyList<Item> Items { get; init; } = [];

    /// <summary>The 927 groups composed from this record's holdings fields.</summary>
    public IReadOnlyList<Field> Serials { get; init; } = [];

    /// <summary>For a holdings record, its 004. Without one, it belongs to the title whose id it shares.</summary>
    public string? LinkedId { get; init; }

    /// <summary>The export marks the record as not for the public.</summary>
    public bool Suppressed { get; init; }

    /// <summary>Leader/05 is d, or the record has Aleph's DEL.</summary>
    public bool Deleted { get; init; }

    internal SystemNumber? SystemNumber { get; init; }

    /// <summary>What was not understood about its copies.</summary>
    internal IReadOnlyList<Doubt> Doubts { get; init; } = [];

    /// <summary>Fields that look like copies, but that no preset reads. They are not served.</summary>
    internal IReadOnlyList<Field> Lookalikes { get; init; } = [];

    /// <summary>Whether the id is one of those that the record is given when another title has its own.</summary>
    internal bool IsSecondId(string id) => id.StartsWith($"{Id}-", StringComparison.Ordinal);

    /// <summary>The same record, served under another id. Its 001 becomes a 035.</summary>
    internal PreparedRecord Under(string id)
    {
        var unimarc = PublicUnimarc?.Fields.Select(field => field.Tag == "001" ? Field.Control("001", id) : field);
        var fields = Public.Fields.ToList();
        if (IdDerived)
        {
            fields.RemoveAll(field => field.Tag == "001");
        }

        RecordIds.SetControlNumber(fields, id, isFormerTaken: IsSecondId(id));
        return this with
        {
            Id = id,
            Public = new MarcRecord(Public.Leader, fields),
            PublicUnimarc = unimarc is null ? null : new MarcRecord(PublicUnimarc!.Leader, [.. unimarc]),
        };
    }
}
