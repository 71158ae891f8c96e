namespace Catalog.Index.Storage;

/// <summary>Spare connections of one kind. The last one used is lent first, since its pages are still mapped and cached.</summary>
internal sealed class ConnectionPool(Func<Connection> open) : IDisposable
{
    private const int MostSpares = 16;
    private const long NoMoment = -1;

    private readonly Lock guard = new();
    private readonly Stack<(Connection Connection, long Moment)> spares = [];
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

    public void Dispose()
    {
        lock (guard)
        {
            disposed = true;
            while (spares.TryPop(out var spare))
            {
                spare.Connection.Dispose();
            }
        }
    }

    private Connection Take(long moment, string begin)
    {
        (Connection? Connection, long Moment) spare;
        lock (guard)
        {
            spare = spares.Count > 0 ? spares.Pop() : default;
        }

        var connection = spare.Connection ?? open();
        try
        {
            if (spare.Moment != moment || !connection.InTransaction)
            {
                connection.RollBack();
                connection.Execute(begin);
            }

            return connection;
        }
        catch
        {
            connection.Dispose();
            throw;
        }
    }

    private void Keep(Connection connection, long moment)
    {
        lock (guard)
        {
            if (!disposed && spares.Count < MostSpares)
            {
                spares.Push((connection, moment));
                return;
            }
        }

        connection.Dispose();
    }
}
