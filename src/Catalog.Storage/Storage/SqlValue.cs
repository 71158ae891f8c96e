using SQLitePCL;

namespace Catalog.Index.Storage;

/// <summary>A value for a statement's next <c>?</c>, made without boxing.</summary>
public readonly struct SqlValue
{
    private readonly long? number;
    private readonly object? reference;

    private SqlValue(long? number, object? reference) => (this.number, this.reference) = (number, reference);

    public static implicit operator SqlValue(long value) => new(value, null);

    public static implicit operator SqlValue(long? value) => new(value, null);

    public static implicit operator SqlValue(bool value) => new(value ? 1 : 0, null);

    public static implicit operator SqlValue(bool? value) => value is { } flag ? flag : default(SqlValue);

    public static implicit operator SqlValue(string? value) => new(null, value);

    public static implicit operator SqlValue(byte[]? value) => new(null, value);

    internal bool IsNull => number is null && reference is null;

    internal int Bind(sqlite3_stmt statement, int index) => reference switch
    {
        string text => raw.sqlite3_bind_text(statement, index, text),
        byte[] bytes => raw.sqlite3_bind_blob(statement, index, bytes),
        _ => raw.sqlite3_bind_int64(statement, index, number!.Value),
    };
}
