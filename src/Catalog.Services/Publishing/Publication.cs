using System.IO.Hashing;
using System.Runtime.InteropServices;
using Catalog.Index.Storage;
using Catalog.Marc.Delivery;

namespace Catalog.Services.Publishing;

/// <summary>What was last published of a record in one set.</summary>
/// <param name="Hash">Null for a tombstone.</param>
internal sealed record Publication(int RowId, RecordKey Key, long? Hash, Stamp Stamp)
{
    // The parts of the leader that describe the record. Its lengths are left out, since writers compute their own.
    private static readonly Range StatusToTypeOfControl = 5..9;
    private static readonly Range EncodingLevelToMultipartLevel = 17..20;

    /// <summary>
    /// The hash of the record as it is delivered, holdings included; null for one that is not delivered.
    /// </summary>
    public static long? HashOf(DeliveredRecord? record)
    {
        if (record?.ToMarc() is not { } marc)
        {
            return null;
        }

        var leader = marc.Leader.AsSpan();
        var codes = string.Concat(leader[StatusToTypeOfControl], leader[EncodingLevelToMultipartLevel]);
        var hash = (long)XxHash3.HashToUInt64(MemoryMarshal.AsBytes(codes.AsSpan()));

        // The original is harvested too, and has fields that the MARC 21 lacks.
        var fields = record.Unimarc is { } unimarc ? [.. marc.Fields, .. unimarc.Fields] : marc.Fields;
        foreach (var field in fields)
        {
            var packedTag = field.Tag[0] << 16 | field.Tag[1] << 8 | field.Tag[2];
            hash = (long)XxHash3.HashToUInt64(field.Data.Span, seed: hash ^ packedTag);
        }

        return hash;
    }
}
