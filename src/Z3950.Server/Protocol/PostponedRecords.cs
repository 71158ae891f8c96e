using Catalog.Index.Searching;
using Catalog.Index.Viewing;
using Z3950.Ber.Messages;

namespace Z3950.Server.Protocol;

/// <summary>
/// The records of a response, put off until their library systems have been asked for the copies. That wait must
/// not be within the request's lane.
/// </summary>
/// <param name="Retrieve">Encodes them, given the same records with their live copies.</param>
internal sealed record PostponedRecords(
    IReadOnlyList<FoundRecord> Records, Func<IReadOnlyList<FoundRecord>, SearchLimits, Retrieval> Retrieve);
