namespace Catalog.Index.Storage;

/// <summary>A borrowed connection within a transaction, which is rolled back unless it is committed.</summary>
public sealed class Transaction : IDisposable
{
    private Action<Connection>? giveBack;

    internal Transaction(Connection connection, string begin, Action<Connection> giveBack)
    {
        (Connection, this.giveBack) = (connection, giveBack);
        try
        {
            connection.Execute(begin);
        }
        catch
        {
            giveBack(connection);
            throw;
        }
    }

    public Connection Connection { get; }

    public void Commit() => Connection.Execute("COMMIT");

    public void Dispose()
    {
        if (giveBack is not null && Connection.InTransaction)
        {
            Connection.Execute("ROLLBACK");
        }

        giveBack?.Invoke(Connection);
        giveBack = null;
    }
}
