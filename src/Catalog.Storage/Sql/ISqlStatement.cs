namespace Catalog.Index.Storage;

/// <summary>
/// A database's side of a <see cref="Row"/>. Columns count from 0. It is called for each column of each record that
/// is delivered, so nothing but <see cref="Text"/> should allocate.
/// </summary>
internal interface ISqlStatement
{
    /// <summary>Runs the statement as far as its next row.</summary>
    /// <returns>False when there are no more.</returns>
    bool Next();

    bool IsNull(int column);

    /// <summary>0 for NULL.</summary>
    long Number(int column);

    /// <summary>Empty for NULL.</summary>
    string Text(int column);

    /// <summary>Valid until the next row. Empty for NULL.</summary>
    ReadOnlySpan<byte> Bytes(int column);

    /// <summary>Ends this use of the statement, whether or not all its rows have been read.</summary>
    void Reset();
}
