namespace Catalog.Index.Storage;

/// <summary>A borrowed connection within a transaction, which is rolled back unless it is committed.</summary>
public sealed class Transaction : IDisposable
{
    private Action<Connection>? giveBack;

    /// <param name="giveBack">It sees to whatever is left of the transaction.</param>
    internal Transaction(Connection connection, Action<Connection> giveBack) => (Connection, this.giveBack) = (connection, giveBack);

    public Connection Connection { get; }

    public void Commit() => Connection.Execute("COMMIT");

    public void Dispose()
    {
        giveBack?.Invoke(Connection);
        giveBack = null;
    }
}
