namespace Catalog.Index.Storage;

/// <summary>
/// Counters that every process shares, so that the server learns of a command's change before its very next request.
/// </summary>
public sealed class ChangeSignals : IDisposable
{
    private readonly ISignalBoard board;

    internal ChangeSignals(ISignalBoard board) => this.board = board;

    /// <inheritdoc cref="ISignalBoard.LatestDate"/>
    internal long LatestDate
    {
        get => board.LatestDate;
        set => board.LatestDate = value;
    }

    /// <summary>
    /// The signal's counter, which differs from an earlier reading once the signal has been raised.
    /// Read it before reading what it guards.
    /// </summary>
    public long this[Signal signal] => board.Read(signal);

    /// <summary>Tells every process of a change. Call it after the change is committed.</summary>
    public long Raise(Signal signal) => board.Raise(signal);

    public void Dispose() => board.Dispose();

    /// <inheritdoc cref="ISignalBoard.RaiseLatestDate"/>
    internal long RaiseLatestDate(long date) => board.RaiseLatestDate(date);
}
