namespace Catalog.Index.AccessPoints;

/// <summary>Receives the terms of a record. The bytes are good only during the call.</summary>
internal interface ITermSink
{
    /// <summary>The folded words of one field.</summary>
    void Words(Zone zone, ReadOnlySpan<byte> words);

    /// <summary>A whole heading or identifier, and the text as catalogued.</summary>
    void Key(Zone zone, TermList list, ReadOnlySpan<byte> key, ReadOnlySpan<byte> original);
}
