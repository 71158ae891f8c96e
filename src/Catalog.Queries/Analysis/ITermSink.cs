namespace Catalog.Index.AccessPoints;

/// <summary>Receives the terms of a record. The bytes are good only during the call.</summary>
internal interface ITermSink
{
    /// <summary>Says which field the next terms come from. Derived values have an empty tag.</summary>
    void StartField(string tag)
    {
    }

    /// <summary>The folded words of one field, with their <see cref="WordVariants"/>.</summary>
    void Words(Zone zone, ReadOnlySpan<byte> words);

    /// <summary>A whole heading or identifier, and the text as catalogued.</summary>
    void Key(Zone zone, TermList list, ReadOnlySpan<byte> key, ReadOnlySpan<byte> original);
}
