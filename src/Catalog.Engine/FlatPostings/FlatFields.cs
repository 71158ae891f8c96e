using Catalog.Engine.MappedFiles;
using Catalog.Engine.Schema;
using Lucene.Net.Codecs;
using Lucene.Net.Index;
using Lucene.Net.Util;

namespace Catalog.Engine.FlatPostings;

/// <summary>A segment's terms and postings, read where they lie in the mapped files. Opening reads only the list of fields.</summary>
internal sealed class FlatFields : FieldsProducer
{
    private readonly MappedInput terms;
    private readonly MappedInput postings;
    private readonly SortedDictionary<string, FlatTerms> fields = new(StringComparer.Ordinal);

    public FlatFields(SegmentReadState state)
    {
        terms = (MappedInput)state.Directory.OpenInput(state.SegmentInfo.Name + FlatCodec.TermsExtension, state.Context);
        postings = (MappedInput)state.Directory.OpenInput(state.SegmentInfo.Name + FlatCodec.PostingsExtension, state.Context);
        var bytes = terms.Bytes;
        var at = (long)bytes.UInt64(bytes.Length - CodecUtil.FooterLength() - sizeof(long));
        for (var left = bytes.Number(ref at); left > 0; left--)
        {
            var field = state.FieldInfos.FieldInfo((int)bytes.Number(ref at));
            fields[field.Name] = new FlatTerms(
                bytes, postings.Bytes, FlatTerms.HoldsPositions(field), count: bytes.Number(ref at), table: bytes.Number(ref at));
        }
    }

    public override int Count => fields.Count;

    public override IEnumerator<string> GetEnumerator() => fields.Keys.GetEnumerator();

    public override Terms? GetTerms(string field) => fields.GetValueOrDefault(field);

    public override long RamBytesUsed() => 0;

    public override void CheckIntegrity()
    {
        foreach (var file in new[] { terms, postings }.Where(file => !Checksums.IsSound(file)))
        {
            throw new CorruptIndexException($"{file} fails its checksum.");
        }
    }

    protected override void Dispose(bool disposing)
    {
        terms.Dispose();
        postings.Dispose();
    }
}

/// <summary>One field. Its table has sixteen bytes for each block of terms: the first term's first eight, and the block's offset.</summary>
internal sealed class FlatTerms(MappedBytes terms, MappedBytes postings, bool hasPositions, long count, long table)
    : CatalogueTerms(hasPositions)
{
    private const int TableEntry = 16;

    public MappedBytes Terms => terms;

    public MappedBytes Postings => postings;

    public override long Count => count;

    public static bool HoldsPositions(FieldInfo field) => field.IndexOptions == IndexOptions.DOCS_AND_FREQS_AND_POSITIONS;

    public long Offset(long block) => (long)terms.UInt64(table + block * TableEntry + sizeof(ulong));

    /// <summary>The last block whose first term is not after that one; else the first.</summary>
    public long BlockOf(ReadOnlySpan<byte> term)
    {
        var (low, high, prefix) = (0L, (count - 1) / FlatCodec.TermsPerBlock, Prefix(term));
        while (low < high)
        {
            var middle = (low + high + 1) / 2;
            var known = terms.UInt64(table + middle * TableEntry);
            (low, high) = known < prefix || (known == prefix && FirstTerm(middle).SequenceCompareTo(term) <= 0)
                ? (middle, high)
                : (low, middle - 1);
        }

        return low;
    }

    public override TermsEnum GetEnumerator() => new FlatTermsEnum(this);

    private ReadOnlySpan<byte> FirstTerm(long block)
    {
        var at = Offset(block);
        terms.Number(ref at);
        return terms.Slice(at + 2, terms[at + 1]);
    }
}
