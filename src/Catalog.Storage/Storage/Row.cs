using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace Catalog.Index.Storage;

/// <summary>A running statement, standing on one row at a time. Disposing it makes the statement ready for its next use.</summary>
public readonly unsafe partial struct Row : IDisposable
{
    private readonly sqlite3 database;
    private readonly sqlite3_stmt statement;

    internal Row(sqlite3 database, sqlite3_stmt statement) => (this.database, this.statement) = (database, statement);

    public bool Next()
    {
        var result = raw.sqlite3_step(statement);
        SqliteException.ThrowExceptionForRC(result, database);
        return result == raw.SQLITE_ROW;
    }

    public bool IsNull(int column) => raw.sqlite3_column_type(statement, column) == raw.SQLITE_NULL;

    public long Number(int column) => ColumnNumber(statement.DangerousGetHandle(), column);

    public bool Flag(int column) => Number(column) != 0;

    /// <summary>Empty for NULL.</summary>
    public string Text(int column) => Encoding.UTF8.GetString(Bytes(column));

    public string? TextOrNull(int column) => IsNull(column) ? null : Text(column);

    /// <summary>Valid until the next row. Empty for NULL.</summary>
    public ReadOnlySpan<byte> Bytes(int column) =>
        new(ColumnBlob(statement.DangerousGetHandle(), column), ColumnLength(statement.DangerousGetHandle(), column));

    public void Dispose() => raw.sqlite3_reset(statement);

    // The wrapper counts references to the statement at each call, which was a tenth of a large Present. The connection keeps it alive.
    [LibraryImport("e_sqlite3", EntryPoint = "sqlite3_column_int64"), SuppressGCTransition]
    private static partial long ColumnNumber(nint statement, int column);

    [LibraryImport("e_sqlite3", EntryPoint = "sqlite3_column_blob"), SuppressGCTransition]
    private static partial void* ColumnBlob(nint statement, int column);

    [LibraryImport("e_sqlite3", EntryPoint = "sqlite3_column_bytes"), SuppressGCTransition]
    private static partial int ColumnLength(nint statement, int column);
}
