using Z3950.Ber.Messages;

namespace Z3950.Ber.Client;

/// <summary>What another server has answered, as far as we need it.</summary>
internal abstract record Reply;

internal sealed record InitReply(bool IsAccepted) : Reply;

/// <param name="Failure">Why the search failed; null if it did not.</param>
internal sealed record SearchReply(int Hits, string? Failure) : Reply;

/// <param name="Failure">The first diagnostic, for the whole request or in the place of a record.</param>
internal sealed record PresentReply(IReadOnlyList<RetrievedRecord> Records, string? Failure) : Reply;

/// <summary>The server has ended the association, as it does when one has been idle.</summary>
internal sealed record CloseReply : Reply;

/// <param name="Marc">The bibliographic record, usually in ISO 2709.</param>
/// <param name="Holdings">Of an OPAC record: one for each copy, and one for each holding that lists no copies.</param>
internal sealed record RetrievedRecord(byte[] Marc, IReadOnlyList<OpacHolding> Holdings);
