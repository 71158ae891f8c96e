namespace Catalog.Marc.Reading;

public sealed record ReadOptions
{
    /// <summary>The encoding of the records that are not UTF-8, when it cannot be told from them.</summary>
    public NamedEncoding? Encoding { get; init; }

    public ReadLimits Limits { get; init; } = new();

    /// <summary>
    /// Makes records of a file that the user has named and that is not MARC, or gives null. It disposes the stream.
    /// </summary>
    internal Func<string, Stream, MarcFile?>? ReadTable { get; init; }
}
