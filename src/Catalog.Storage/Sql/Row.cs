namespace Catalog.Index.Storage;

/// <summary>
/// A running statement, standing on one row at a time. Disposing it makes the statement ready for its next use.
/// </summary>
public readonly struct Row : IDisposable
{
    private readonly ISqlStatement statement;

    internal Row(ISqlStatement statement) => this.statement = statement;

    /// <summary>Moves to the next row, or to the first. False when there are no more.</summary>
    public bool Next() => statement.Next();

    public bool IsNull(int column) => statement.IsNull(column);

    /// <summary>0 for NULL.</summary>
    public long Number(int column) => statement.Number(column);

    /// <summary>False for NULL.</summary>
    public bool Flag(int column) => Number(column) != 0;

    /// <summary>Empty for NULL.</summary>
    public string Text(int column) => statement.Text(column);

    public string? TextOrNull(int column) => IsNull(column) ? null : Text(column);

    /// <summary>Valid until the next row. Empty for NULL.</summary>
    public ReadOnlySpan<byte> Bytes(int column) => statement.Bytes(column);

    public void Dispose() => statement.Reset();
}
