namespace Catalog.Index.Storage;

/// <summary>
/// Spare connections of one kind. The last one used is lent first, since its pages are still mapped and cached.
/// </summary>
internal sealed class ConnectionPool(Func<Connection> open) : IDisposable
{
    private const int MostSpares = 16;

    private readonly Lock guard = new();
    private readonly Stack<Spare> spares = [];
    private int lent;
    private bool disposed;

    /// <summary>Begins a read that ends when it is disposed.</summary>
    public Transaction BeginRead() => Begin("BEGIN", ended: null);

    /// <summary>Waits for SQLite's write lock, and begins a write.</summary>
    /// <param name="ended">Called once the transaction is over, and not if it could not begin.</param>
    public Transaction BeginWrite(Action ended) => Begin("BEGIN IMMEDIATE", ended);

    /// <summary>
    /// Goes on with an open read of that version, or begins one. It stays open for the next reader, until
    /// <see cref="EndIdleReads"/>.
    /// </summary>
    /// <param name="version">Of the store's content: equal numbers mean that nothing has been written between.</param>
    public Transaction ContinueRead(long version) =>
        new(Lend("BEGIN", version), connection => TakeBack(connection, version));

    public void EndIdleReads()
    {
        lock (guard)
        {
            foreach (var spare in spares)
            {
                spare.Connection.RollBack();
            }
        }
    }

    /// <summary>Closes every connection and does the work before any is opened again.</summary>
    /// <returns>False, with nothing done, while a connection is lent. Otherwise what the work returns.</returns>
    public bool WhileClosed(Func<bool> work)
    {
        lock (guard)
        {
            if (lent > 0)
            {
                return false;
            }

            CloseSpares();
            return work();
        }
    }

    public void Dispose()
    {
        lock (guard)
        {
            disposed = true;
            CloseSpares();
        }
    }

    private Transaction Begin(string beginSql, Action? ended)
    {
        return new Transaction(Lend(beginSql, version: null), End);

        void End(Connection connection)
        {
            connection.RollBack();
            ended?.Invoke();
            TakeBack(connection, version: null);
        }
    }

    /// <summary>Lends a connection in a transaction: its open read if that is of the version, else a new one.</summary>
    private Connection Lend(string beginSql, long? version)
    {
        Spare spare;
        bool hasSpare;
        lock (guard)
        {
            hasSpare = spares.TryPop(out spare);
            lent++;
        }

        Connection? connection = null;
        try
        {
            connection = hasSpare ? spare.Connection : open();
            var canContinue = hasSpare && spare.Version == version && connection.Session.InTransaction;
            if (!canContinue)
            {
                connection.RollBack();
                connection.Execute(beginSql);
            }

            return connection;
        }
        catch
        {
            connection?.Dispose();
            lock (guard)
            {
                lent--;
            }

            throw;
        }
    }

    private void TakeBack(Connection connection, long? version)
    {
        lock (guard)
        {
            lent--;
            if (!disposed && spares.Count < MostSpares)
            {
                spares.Push(new Spare(connection, version));
            }
            else
            {
                connection.Dispose();
            }
        }
    }

    private void CloseSpares()
    {
        while (spares.TryPop(out var spare))
        {
            spare.Connection.Dispose();
        }
    }

    /// <param name="Version">That of the read which it was given back with; null if its transaction was ended.</param>
    private readonly record struct Spare(Connection Connection, long? Version);
}
