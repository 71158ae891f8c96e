namespace Catalog.Index.Storage;

/// <summary>
/// A database's side of <see cref="ChangeSignals"/>: a counter for each signal, and one date, which all processes
/// share. Counters are read at every request, so reading must cost next to nothing.
/// </summary>
internal interface ISignalBoard : IDisposable
{
    /// <summary>The latest date given to a harvester or a published record, in Unix microseconds.</summary>
    long LatestDate { get; set; }

    long Read(Signal signal);

    /// <summary>Adds one to the signal's counter, and returns the result.</summary>
    long Raise(Signal signal);

    /// <summary>Moves <see cref="LatestDate"/> on to that date, never back, and returns the result.</summary>
    long RaiseLatestDate(long date);
}
