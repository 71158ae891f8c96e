namespace Catalog.Index.Storage;

/// <summary>Spare connections of one kind. The last one used is lent first, since its pages are still mapped and cached.</summary>
internal sealed class ConnectionPool(Func<Connection> open) : IDisposable
{
    private const int MostSpares = 16;
    private const long NoMoment = -1;

    private readonly Lock guard = new();
    private readonly Stack<(Connection Connection, long Moment)> spares = [];
    private int lent;
    private bool disposed;

    /// <param name="ended">Called once the transaction is over, and not if it could not begin.</param>
    public Transaction Begin(string begin, Action? ended = null) => new(Take(NoMoment, begin), connection =>
    {
        connection.RollBack();
        ended?.Invoke();
        Keep(connection, NoMoment);
    });

    /// <summary>A read that stays open for the next reader of the same moment, until <see cref="EndReads"/>.</summary>
    /// <param name="moment">Stands for the store's content: equal numbers mean that nothing has been written between.</param>
    public Transaction ContinueRead(long moment) => new(Take(moment, "BEGIN"), connection => Keep(connection, moment));

    public void EndReads()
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

    private void CloseSpares()
    {
        while (spares.TryPop(out var spare))
        {
            spare.Connection.Dispose();
        }
    }

    private Connection Take(long moment, string begin)
    {
        (Connection? Connection, long Moment) spare;
        lock (guard)
        {
            spare = spares.Count > 0 ? spares.Pop() : default;
            lent++;
        }

        var connection = spare.Connection;
        try
        {
            connection ??= open();
            if (spare.Moment != moment || !connection.InTransaction)
            {
                connection.RollBack();
                connection.Execute(begin);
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

    private void Keep(Connection connection, long moment)
    {
        lock (guard)
        {
            lent--;
            if (!disposed && spares.Count < MostSpares)
            {
                spares.Push((connection, moment));
            }
            else
            {
                connection.Dispose();
            }
        }
    }
}
