using System.IO.Hashing;
using System.Runtime.InteropServices;
using Catalog.Index.Storage;
using Catalog.Index.Viewing;

namespace Catalog.Services.Publishing;

/// <summary>When a record was published, to the microsecond. Stamps are unique, so one is also a place in a harvest.</summary>
public readonly record struct Stamp(long Microseconds)
{
    public static Stamp Last { get; } = new(long.MaxValue);

    public DateTimeOffset Time => DateTimeOffset.UnixEpoch.AddTicks(Microseconds * TimeSpan.TicksPerMicrosecond);

    /// <summary>The last stamp before that time.</summary>
    public static Stamp Before(DateTimeOffset time) => new((time - DateTimeOffset.UnixEpoch).Ticks / TimeSpan.TicksPerMicrosecond - 1);
}

/// <summary>What was last published of a record in one set.</summary>
/// <param name="Hash">Null for a tombstone.</param>
internal sealed record Publication(int RowId, RecordKey Key, long? Hash, Stamp Stamp)
{
    /// <summary>Of the record as it is delivered, holdings included; null for one that is not delivered.</summary>
    public static long? HashOf(FoundRecord? found)
    {
        if (found?.Record.ToMarc() is not { } marc)
        {
            return null;
        }

        // The leader's lengths are left out: writers compute their own.
        var hash = (long)XxHash3.HashToUInt64(
            MemoryMarshal.AsBytes(string.Concat(marc.Leader.AsSpan(5, 4), marc.Leader.AsSpan(17, 3)).AsSpan()));
        foreach (var field in marc.Fields)
        {
            hash = (long)XxHash3.HashToUInt64(field.Data.Span, hash ^ (field.Tag[0] << 16 | field.Tag[1] << 8 | field.Tag[2]));
        }

        return hash;
    }
}
