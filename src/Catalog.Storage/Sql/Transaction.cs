namespace Catalog.Index.Storage;

/// <summary>A borrowed connection within a transaction, which is rolled back unless it is committed.</summary>
public sealed class Transaction : IDisposable
{
    private Action<Connection>? giveBack;

    /// <param name="giveBack">Takes the connection back, once, and ends the transaction if it is still open.</param>
    internal Transaction(Connection connection, Action<Connection> giveBack)
    {
        Connection = connection;
        this.giveBack = giveBack;
    }

    public Connection Connection { get; }

    public void Commit() => Connection.Execute("COMMIT");

    public void Dispose()
    {
        if (giveBack is not null)
        {
            giveBack(Connection);
            giveBack = null;
        }
    }
}
