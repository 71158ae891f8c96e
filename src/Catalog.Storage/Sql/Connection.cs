namespace Catalog.Index.Storage;

/// <summary>
/// One connection to the store, with its statements prepared once. SQL is always a constant; values go in by position.
/// It serves one thread at a time.
/// </summary>
public sealed class Connection : IDisposable
{
    internal Connection(ISqlSession session) => Session = session;

    public long LastRowId => Session.LastRowId;

    internal ISqlSession Session { get; }

    /// <summary>Starts a statement. The same SQL cannot be started again until this is disposed.</summary>
    public Row Open(string sql, params ReadOnlySpan<SqlValue> values) => new(Session.Start(sql, values));

    /// <summary>Runs a statement for what it changes.</summary>
    /// <returns>The number of rows that an INSERT, UPDATE or DELETE changed.</returns>
    public int Execute(string sql, params ReadOnlySpan<SqlValue> values)
    {
        using var row = Open(sql, values);
        row.Next();
        return Session.RowsChanged;
    }

    /// <summary>The first column of the first row; 0 when there is none.</summary>
    public long Number(string sql, params ReadOnlySpan<SqlValue> values) => First(sql, row => row.Number(0), values);

    /// <summary>Reads the first row; the type's default when there is none.</summary>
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

    public void Dispose() => Session.Dispose();

    /// <summary>Ends the open transaction, if there is one, and undoes its changes.</summary>
    internal void RollBack()
    {
        if (Session.InTransaction)
        {
            Execute("ROLLBACK");
        }
    }

    /// <inheritdoc cref="ISqlSession.RunScript"/>
    internal void RunScript(string sql) => Session.RunScript(sql);
}
