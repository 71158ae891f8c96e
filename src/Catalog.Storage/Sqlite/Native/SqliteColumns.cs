using System.Runtime.InteropServices;
using SQLitePCL;

namespace Catalog.Index.Storage;

/// <summary>
/// Reads a row's columns by calling SQLite directly. SQLitePCL counts references to the statement at each call, which
/// is not needed, since the session keeps the statement alive.
/// </summary>
internal static unsafe partial class SqliteColumns
{
    public static long Number(sqlite3_stmt statement, int column) =>
        ColumnNumber(statement.DangerousGetHandle(), column);

    public static ReadOnlySpan<byte> Bytes(sqlite3_stmt statement, int column)
    {
        var handle = statement.DangerousGetHandle();
        var start = ColumnBlob(handle, column);
        return new ReadOnlySpan<byte>(start, ColumnLength(handle, column));
    }

    [LibraryImport("e_sqlite3", EntryPoint = "sqlite3_column_int64"), SuppressGCTransition]
    private static partial long ColumnNumber(nint statement, int column);

    [LibraryImport("e_sqlite3", EntryPoint = "sqlite3_column_blob"), SuppressGCTransition]
    private static partial void* ColumnBlob(nint statement, int column);

    [LibraryImport("e_sqlite3", EntryPoint = "sqlite3_column_bytes"), SuppressGCTransition]
    private static partial int ColumnLength(nint statement, int column);
}
