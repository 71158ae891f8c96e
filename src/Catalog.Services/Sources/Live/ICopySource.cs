using Catalog.Index.Viewing;
using Catalog.Marc;

namespace Catalog.Services.Sources.Live;

/// <summary>A way to ask a library system for the copies of a title. Any number of threads may ask at once.</summary>
internal interface ICopySource : IDisposable
{
    /// <param name="id">What the title is served under.</param>
    /// <param name="given">Its record as it was loaded, which has the system's own numbers.</param>
    /// <returns>Null if it does not find that record, or gives no copies with it.</returns>
    /// <exception cref="SourceException">It gave no usable answer.</exception>
    Task<ReportedCopies?> FindAsync(string id, MarcRecord given, CancellationToken cancel);
}
