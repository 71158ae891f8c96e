using System.Data.Common;

namespace Catalog.Storage.Tests;

/// <summary>The exception of a database that is not SQLite.</summary>
internal sealed class OtherDatabaseException(StoreFault kind) : DbException($"The other database says: {kind}")
{
    public StoreFault Kind => kind;
}

/// <summary>
/// A second implementation of the seam. It has signals and faults of its own, and passes SQL and locks on to a real
/// backend, noting each call.
/// </summary>
internal sealed class RecordingBackend(IStoreBackend real) : IStoreBackend
{
    public List<string> Calls { get; } = [];

    /// <summary>A statement that fails, and how.</summary>
    public (string Sql, StoreFault Kind)? Failing { get; set; }

    public int Format => real.Format;

    public ISignalBoard Signals { get; } = new SignalsInMemory();

    public IStoreUpkeep Upkeep => real.Upkeep;

    public Transaction BeginRead(bool isSmall) => Record("read", real.BeginRead(isSmall));

    public Transaction BeginWrite() => Record("write", real.BeginWrite());

    public INamedLock NamedLock(string name)
    {
        Calls.Add($"lock {name}");
        return real.NamedLock(name);
    }

    public StoreFault KindOf(DbException fault) => fault is OtherDatabaseException own ? own.Kind : StoreFault.Other;

    public void Dispose()
    {
        Calls.Add("dispose");
        real.Dispose();
    }

    private Transaction Record(string kind, Transaction transaction)
    {
        Calls.Add($"begin {kind}");
        var session = new Session(this, transaction.Connection.Session);
        return new Transaction(new Connection(session), _ =>
        {
            Calls.Add($"end {kind}");
            transaction.Dispose();
        });
    }

    private sealed class Session(RecordingBackend backend, ISqlSession real) : ISqlSession
    {
        public long LastRowId => real.LastRowId;

        public int RowsChanged => real.RowsChanged;

        public bool InTransaction => real.InTransaction;

        public ISqlStatement Start(string sql, ReadOnlySpan<SqlValue> values)
        {
            backend.Calls.Add(sql);
            if (backend.Failing is { } failing && failing.Sql == sql)
            {
                throw new OtherDatabaseException(failing.Kind);
            }

            return new Statement(backend.Calls, real.Start(sql, values));
        }

        public void RunScript(string sql) => real.RunScript(sql);

        public void Dispose() => real.Dispose();
    }

    /// <summary>Notes only the columns that are read.</summary>
    private sealed class Statement(List<string> calls, ISqlStatement real) : ISqlStatement
    {
        public bool Next() => real.Next();

        public bool IsNull(int column) => real.IsNull(column);

        public long Number(int column)
        {
            calls.Add($"number {column}");
            return real.Number(column);
        }

        public string Text(int column)
        {
            calls.Add($"text {column}");
            return real.Text(column);
        }

        public ReadOnlySpan<byte> Bytes(int column)
        {
            calls.Add($"bytes {column}");
            return real.Bytes(column);
        }

        public void Reset() => real.Reset();
    }

    private sealed class SignalsInMemory : ISignalBoard
    {
        private readonly long[] counters = new long[Enum.GetValues<Signal>().Length];

        public long LatestDate { get; set; }

        public long Read(Signal signal) => counters[(int)signal];

        public long Raise(Signal signal) => Interlocked.Increment(ref counters[(int)signal]);

        public long RaiseLatestDate(long date)
        {
            LatestDate = Math.Max(LatestDate, date);
            return LatestDate;
        }

        public void Dispose()
        {
        }
    }
}
