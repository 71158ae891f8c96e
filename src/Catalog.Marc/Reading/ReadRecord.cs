namespace Catalog.Marc.Reading;

/// <summary>One record of a file: read, perhaps with repairs, or rejected.</summary>
public sealed class ReadRecord
{
    /// <summary>Null when the record was rejected.</summary>
    public MarcRecord? Record { get; init; }

    /// <summary>Why the record was rejected.</summary>
    public string? Fault { get; init; }

    /// <summary>Whatever could be read of a rejected record, so that its id can be found.</summary>
    public MarcRecord? Remains { get; init; }

    /// <summary>At most one of each kind.</summary>
    public IReadOnlyList<Repair> Repairs { get; init; } = [];

    /// <summary>The record as it stands in the file; for a file in UTF-16, the same text in UTF-8.</summary>
    public required ReadOnlyMemory<byte> Bytes { get; init; }

    /// <summary>Its place in the file, counted from 1.</summary>
    public long Number { get; internal set; }

    /// <summary>In a text format, the line on which it starts; otherwise 0.</summary>
    public long Line { get; internal set; }

    public long Offset { get; internal set; }

    /// <summary>For a rejected row of a table, the line with the table's headings.</summary>
    internal string? Header { get; init; }

    public string Place => this switch
    {
        { Header: not null } => $"line {Line}",
        { Line: > 0 } => $"record {Number} (line {Line})",
        _ => $"record {Number} (byte {Offset})",
    };
}
