using Catalog.Engine.MappedFiles;
using Lucene.Net.Codecs;
using Lucene.Net.Index;
using Lucene.Net.Util;

namespace Catalog.Engine.FlatPostings;

/// <summary>Writes a segment's two files: each field's terms with their table of blocks, then the list of fields.</summary>
internal sealed class FlatFieldsWriter : FieldsConsumer
{
    private readonly FileOutput terms;
    private readonly FileOutput postings;
    private readonly List<(int Number, long Terms, long Table)> fields = [];

    public FlatFieldsWriter(SegmentWriteState state)
    {
        terms = (FileOutput)state.Directory.CreateOutput(state.SegmentInfo.Name + FlatCodec.TermsExtension, state.Context);
        postings = (FileOutput)state.Directory.CreateOutput(state.SegmentInfo.Name + FlatCodec.PostingsExtension, state.Context);
    }

    public override TermsConsumer AddField(FieldInfo field) => new TermsWriter(this, field);

    public override void Merge(MergeState mergeState, Fields fields)
    {
        foreach (var name in fields)
        {
            var (merge, writer) = (new TermMerge(mergeState, name), new TermsWriter(this, mergeState.FieldInfos.FieldInfo(name)));
            while (merge.Next())
            {
                if (merge.CopyPostings(writer.Postings.Start()) is > 0 and var documents)
                {
                    writer.FinishTerm(merge.Term, documents);
                    mergeState.CheckAbort.Work(documents / 5.0);
                }
            }

            writer.Finish(-1, -1, -1);
        }
    }

    protected override void Dispose(bool disposing)
    {
        using (terms)
        using (postings)
        {
            var list = terms.Position;
            terms.WriteNumber(fields.Count);
            foreach (var (number, count, table) in fields)
            {
                Array.ForEach([number, count, table], terms.WriteNumber);
            }

            terms.WriteUInt64((ulong)list);
            CodecUtil.WriteFooter(terms);
            CodecUtil.WriteFooter(postings);
        }
    }

    /// <summary>Terms go in blocks, each term as what it adds to the one before.</summary>
    private sealed class TermsWriter(FlatFieldsWriter files, FieldInfo field) : TermsConsumer
    {
        private readonly FileOutput output = files.terms;
        private readonly List<(ulong Prefix, long Offset)> blocks = [];
        private readonly byte[] previous = new byte[byte.MaxValue];
        private int previousLength;
        private long count;

        public PostingsWriter Postings { get; } = new(files.postings, FlatTerms.HoldsPositions(field));

        public override IComparer<BytesRef> Comparer => FlatTerms.ByteOrder;

        public override PostingsConsumer StartTerm(BytesRef text) => Postings.Start();

        public override void FinishTerm(BytesRef text, TermStats stats) =>
            FinishTerm(text.Bytes.AsSpan(text.Offset, text.Length), stats.DocFreq);

        public void FinishTerm(ReadOnlySpan<byte> term, int documents)
        {
            if (count++ % FlatCodec.TermsPerBlock == 0)
            {
                blocks.Add((FlatTerms.Prefix(term), output.Position));
                output.WriteNumber(Postings.Started);
                previousLength = 0;
            }

            var shared = term.CommonPrefixLength(previous.AsSpan(0, previousLength));
            var entry = output.Append(2 + term.Length - shared);
            (entry[0], entry[1]) = ((byte)shared, checked((byte)(term.Length - shared)));
            term[shared..].CopyTo(entry[2..]);
            term.CopyTo(previous);
            previousLength = term.Length;
            Postings.Finish(output, documents);
        }

        public override void Finish(long sumTotalTermFreq, long sumDocFreq, int docCount)
        {
            if (count > 0)
            {
                files.fields.Add((field.Number, count, output.Position));
            }

            foreach (var (prefix, offset) in blocks)
            {
                output.WriteUInt64(prefix);
                output.WriteUInt64((ulong)offset);
            }
        }
    }
}
