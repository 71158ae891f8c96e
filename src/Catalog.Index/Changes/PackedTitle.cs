using Catalog.Index.Storage;
using Catalog.Marc.Holdings;

namespace Catalog.Index.Changes;

/// <summary>A record as it would be stored, with the hash that tells whether it already is.</summary>
internal readonly record struct PackedTitle(PreparedRecord Record, byte[] Marc, long Hash)
{
    public static PackedTitle Of(PreparedRecord record)
    {
        var marc = PackedFields.Pack(record);
        return new PackedTitle(record, marc, RecordTable.StorableHash(Fingerprint.Of(record, marc)));
    }

    public bool IsStoredIn(RecordRow? row) => row is { Exists: true } && row.Hash == Hash;
}
