using System.Data.Common;

namespace Catalog.Index.Storage;

/// <summary>
/// What a kind of database has to provide to hold a catalogue. Any thread may call it.
/// Whatever makes one also brings the database to <see cref="Format"/>, and refuses a newer one untouched.
/// </summary>
internal interface IStoreBackend : IDisposable
{
    /// <summary>The number of the last migration, which the database has had.</summary>
    int Format { get; }

    ISignalBoard Signals { get; }

    IStoreUpkeep Upkeep { get; }

    /// <summary>Begins a read of one moment, which sees every write that was committed before the call.</summary>
    /// <param name="isSmall">A hint that only a row or two will be read.</param>
    Transaction BeginRead(bool isSmall);

    /// <summary>
    /// Waits until no other write is open, in any process, and begins one. Journal numbers rely on that to become
    /// visible in order. It raises <see cref="Signal.Writing"/>, and sets <see cref="Signal.Written"/> at its end.
    /// </summary>
    Transaction BeginWrite();

    /// <summary>The lock of that name for everyone who uses this store.</summary>
    INamedLock NamedLock(string name);

    /// <summary>What one of this database's exceptions means.</summary>
    StoreFault KindOf(DbException fault);
}
