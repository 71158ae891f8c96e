using System.Text;
using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace Catalog.Index.Storage;

/// <summary>A prepared statement, which its session keeps and runs again and again.</summary>
internal sealed class SqliteStatement : ISqlStatement, IDisposable
{
    private readonly sqlite3 database;
    private readonly sqlite3_stmt statement;

    public SqliteStatement(sqlite3 database, string sql)
    {
        this.database = database;
        Check(raw.sqlite3_prepare_v3(database, sql, raw.SQLITE_PREPARE_PERSISTENT, out statement));
    }

    /// <summary>Gives the statement its values for the next run.</summary>
    public void Bind(ReadOnlySpan<SqlValue> values)
    {
        // One call sets every parameter to NULL, which is quicker than a call for each of an item's empty columns.
        if (values.Length > 1 || values is [{ IsNull: true }])
        {
            raw.sqlite3_clear_bindings(statement);
        }

        for (var i = 0; i < values.Length; i++)
        {
            BindUnlessNull(parameter: i + 1, values[i]);
        }
    }

    public bool Next()
    {
        var result = raw.sqlite3_step(statement);
        Check(result);
        return result == raw.SQLITE_ROW;
    }

    public bool IsNull(int column) => raw.sqlite3_column_type(statement, column) == raw.SQLITE_NULL;

    public long Number(int column) => raw.sqlite3_column_int64(statement, column);

    public string Text(int column) => Encoding.UTF8.GetString(Bytes(column));

    public ReadOnlySpan<byte> Bytes(int column) => raw.sqlite3_column_blob(statement, column);

    public void Reset() => raw.sqlite3_reset(statement);

    public void Dispose() => statement.Dispose();

    private void BindUnlessNull(int parameter, SqlValue value)
    {
        if (value.Number is { } number)
        {
            Check(raw.sqlite3_bind_int64(statement, parameter, number));
        }
        else if (value.Text is { } text)
        {
            Check(raw.sqlite3_bind_text(statement, parameter, text));
        }
        else if (value.Bytes is { } bytes)
        {
            Check(raw.sqlite3_bind_blob(statement, parameter, bytes));
        }
    }

    private void Check(int result) => SqliteException.ThrowExceptionForRC(result, database);
}
