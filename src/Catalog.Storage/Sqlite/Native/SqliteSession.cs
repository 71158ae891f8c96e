using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace Catalog.Index.Storage;

/// <summary>
/// One SQLite connection, which prepares each statement once. It calls SQLite's C interface, and not the commands and
/// readers of Microsoft.Data.Sqlite; docs/performance.md has what that gains.
/// </summary>
internal sealed class SqliteSession : ISqlSession
{
    private readonly sqlite3 database;
    private readonly Dictionary<string, SqliteStatement> statements = [];

    static SqliteSession()
    {
        Batteries_V2.Init();

        // Counting its memory would make every allocation in SQLite take one global lock.
        _ = raw.sqlite3_config(raw.SQLITE_CONFIG_MEMSTATUS, 0);
    }

    /// <param name="create">Whether to make the file if it is missing.</param>
    public SqliteSession(string path, bool create = false)
    {
        var flags = raw.SQLITE_OPEN_READWRITE | raw.SQLITE_OPEN_NOMUTEX;
        if (create)
        {
            flags |= raw.SQLITE_OPEN_CREATE;
        }

        Check(raw.sqlite3_open_v2(path, out database, flags, vfs: null));
        Check(raw.sqlite3_busy_timeout(database, (int)INamedLock.Patience.TotalMilliseconds));
    }

    public long LastRowId => raw.sqlite3_last_insert_rowid(database);

    public int RowsChanged => raw.sqlite3_changes(database);

    public bool InTransaction => raw.sqlite3_get_autocommit(database) == 0;

    public ISqlStatement Start(string sql, ReadOnlySpan<SqlValue> values)
    {
        if (!statements.TryGetValue(sql, out var statement))
        {
            statement = new SqliteStatement(database, sql);
            statements[sql] = statement;
        }

        statement.Bind(values);
        return statement;
    }

    public void RunScript(string sql) => Check(raw.sqlite3_exec(database, sql));

    /// <summary>
    /// Has this connection leave the write-ahead log alone when it closes. Otherwise the last one to close copies the
    /// log into the store, and removes it.
    /// </summary>
    public void KeepLogAtClose()
    {
        const int NoCheckpointOnClose = 1006;
        Check(raw.sqlite3_db_config(database, NoCheckpointOnClose, 1, out _));
    }

    public void Dispose()
    {
        foreach (var statement in statements.Values)
        {
            statement.Dispose();
        }

        database.Dispose();
    }

    private void Check(int result) => SqliteException.ThrowExceptionForRC(result, database);
}
