using Catalog.Engine.MappedFiles;
using Lucene.Net.Codecs;
using Lucene.Net.Index;

namespace Catalog.Engine.FlatPostings;

/// <summary>
/// A segment's terms and postings, read where they lie in the mapped files. Opening reads only the list of fields.
/// </summary>
internal sealed class FlatFields : FieldsProducer
{
    private readonly MappedInput terms;
    private readonly MappedInput postings;
    private readonly Dictionary<string, FlatTerms> fields = [];

    public FlatFields(SegmentReadState state)
    {
        terms = Open(state, FlatFormat.TermsExtension);
        postings = Open(state, FlatFormat.PostingsExtension);
        ReadFieldList(state.FieldInfos);
    }

    public override int Count => fields.Count;

    public override IEnumerator<string> GetEnumerator() => fields.Keys.Order(StringComparer.Ordinal).GetEnumerator();

    public override Terms? GetTerms(string field) => fields.GetValueOrDefault(field);

    public override long RamBytesUsed() => 0;

    public override void CheckIntegrity()
    {
        CheckIntegrity(terms);
        CheckIntegrity(postings);
    }

    protected override void Dispose(bool disposing)
    {
        terms.Dispose();
        postings.Dispose();
    }

    private static MappedInput Open(SegmentReadState state, string extension) =>
        (MappedInput)state.Directory.OpenInput(state.SegmentInfo.Name + extension, state.Context);

    private static void CheckIntegrity(MappedInput file)
    {
        if (!Checksums.IsSound(file))
        {
            throw new CorruptIndexException($"{file} fails its checksum.");
        }
    }

    private void ReadFieldList(FieldInfos infos)
    {
        var bytes = terms.Bytes;
        var offset = (long)bytes.UInt64At(bytes.Length - CodecUtil.FooterLength() - sizeof(ulong));
        var fieldCount = bytes.ReadVarInt(ref offset);
        for (var read = 0; read < fieldCount; read++)
        {
            var field = infos.FieldInfo((int)bytes.ReadVarInt(ref offset));
            var termCount = bytes.ReadVarInt(ref offset);
            var blockTable = bytes.ReadVarInt(ref offset);
            var hasPositions = FlatTerms.HoldsPositions(field);
            fields[field.Name] = new FlatTerms(bytes, postings.Bytes, hasPositions, termCount, blockTable);
        }
    }
}
