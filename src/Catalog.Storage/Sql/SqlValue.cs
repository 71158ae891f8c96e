namespace Catalog.Index.Storage;

/// <summary>A value for a statement's next <c>?</c>, made without boxing: a number, text, bytes or NULL.</summary>
public readonly struct SqlValue
{
    private readonly object? textOrBytes;

    private SqlValue(long? number, object? textOrBytes)
    {
        Number = number;
        this.textOrBytes = textOrBytes;
    }

    internal bool IsNull => Number is null && textOrBytes is null;

    // At most one of these three has a value.
    internal long? Number { get; }

    internal string? Text => textOrBytes as string;

    internal byte[]? Bytes => textOrBytes as byte[];

    public static implicit operator SqlValue(long value) => new(value, null);

    public static implicit operator SqlValue(long? value) => new(value, null);

    public static implicit operator SqlValue(bool value) => new(value ? 1 : 0, null);

    public static implicit operator SqlValue(bool? value) => value is { } flag ? flag : default(SqlValue);

    public static implicit operator SqlValue(string? value) => new(null, value);

    public static implicit operator SqlValue(byte[]? value) => new(null, value);
}
