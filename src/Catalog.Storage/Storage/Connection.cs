using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace Catalog.Index.Storage;

/// <summary>
/// One SQLite connection, with its statements prepared once. SQL is always a constant; values go in by position.
/// It serves one thread at a time.
/// </summary>
public sealed class Connection : IDisposable
{
    private readonly sqlite3 handle;
    private readonly Dictionary<string, sqlite3_stmt> statements = [];

    // Counting its memory would make every allocation in SQLite take one global lock.
    static Connection()
    {
        Batteries_V2.Init();
        _ = raw.sqlite3_config(raw.SQLITE_CONFIG_MEMSTATUS, 0);
    }

    internal Connection(string path, bool create = false)
    {
        Check(
            raw.sqlite3_open_v2(
                path, out handle, raw.SQLITE_OPEN_READWRITE | raw.SQLITE_OPEN_NOMUTEX | (create ? raw.SQLITE_OPEN_CREATE : 0), null));
        Check(raw.sqlite3_busy_timeout(handle, (int)Store.Patience.TotalMilliseconds));
    }

    public long LastRowId => raw.sqlite3_last_insert_rowid(handle);

    internal bool InTransaction => raw.sqlite3_get_autocommit(handle) == 0;

    /// <summary>Starts a statement. The same SQL cannot be started again until this is disposed.</summary>
    public Row Open(string sql, params ReadOnlySpan<SqlValue> values)
    {
        if (!statements.TryGetValue(sql, out var statement))
        {
            Check(raw.sqlite3_prepare_v3(handle, sql, raw.SQLITE_PREPARE_PERSISTENT, out statement));
            statements[sql] = statement;
        }

        if (values.Length > 1 || values is [{ IsNull: true }])
        {
            raw.sqlite3_clear_bindings(statement);
        }

        for (var i = 0; i < values.Length; i++)
        {
            Check(values[i].IsNull ? raw.SQLITE_OK : values[i].Bind(statement, i + 1));
        }

        return new Row(handle, statement);
    }

    /// <returns>The number of rows that an INSERT, UPDATE or DELETE changed.</returns>
    public int Execute(string sql, params ReadOnlySpan<SqlValue> values)
    {
        using var row = Open(sql, values);
        row.Next();
        return raw.sqlite3_changes(handle);
    }

    /// <summary>The first column of the first row; 0 when there is none.</summary>
    public long Number(string sql, params ReadOnlySpan<SqlValue> values) => First(sql, row => row.Number(0), values);

    public T? First<T>(string sql, Func<Row, T> read, params ReadOnlySpan<SqlValue> values)
    {
        using var row = Open(sql, values);
        return row.Next() ? read(row) : default;
    }

    public List<T> All<T>(string sql, Func<Row, T> read, params ReadOnlySpan<SqlValue> values)
    {
        using var row = Open(sql, values);
        List<T> rows = [];
        while (row.Next())
        {
            rows.Add(read(row));
        }

        return rows;
    }

    /// <summary>Reads rows only as they are wanted, for results too large to hold.</summary>
    public IEnumerable<T> Each<T>(string sql, Func<Row, T> read, params SqlValue[] values)
    {
        using var row = Open(sql, values);
        while (row.Next())
        {
            yield return read(row);
        }
    }

    public void Dispose()
    {
        foreach (var statement in statements.Values)
        {
            statement.Dispose();
        }

        handle.Dispose();
    }

    internal void RollBack()
    {
        if (InTransaction)
        {
            Execute("ROLLBACK");
        }
    }

    /// <summary>The last connection to close usually copies the write-ahead log into the store, and removes it.</summary>
    internal void KeepLogAtClose()
    {
        const int NoCheckpointOnClose = 1006;
        Check(raw.sqlite3_db_config(handle, NoCheckpointOnClose, 1, out _));
    }

    internal void RunScript(string sql) => Check(raw.sqlite3_exec(handle, sql));

    private void Check(int result) => SqliteException.ThrowExceptionForRC(result, handle);
}
