using Catalog.Engine.MappedFiles;
using Catalog.Engine.Schema;
using Lucene.Net.Codecs;
using Lucene.Net.Index;
using Lucene.Net.Util;

namespace Catalog.Engine.FlatPostings;

/// <summary>Writes one field's terms in blocks, each as what it adds to the one before, then the block table.</summary>
internal sealed class TermsWriter(FieldInfo info, FileOutput termsFile, FileOutput postingsFile) : TermsConsumer
{
    private readonly List<(ulong Prefix, long Offset)> blocks = [];
    private readonly byte[] previous = new byte[FlatFormat.LongestTerm];
    private int previousLength;

    public int FieldNumber => info.Number;

    public long TermCount { get; private set; }

    /// <summary>Once the field is finished, the offset of its block table.</summary>
    public long BlockTable { get; private set; }

    public PostingsWriter Postings { get; } = new(postingsFile, FlatTerms.HoldsPositions(info));

    public override IComparer<BytesRef> Comparer => TermBytes.Order;

    public override PostingsConsumer StartTerm(BytesRef text)
    {
        Postings.StartTerm();
        return Postings;
    }

    public override void FinishTerm(BytesRef text, TermStats stats) => FinishTerm(TermBytes.Of(text), stats.DocFreq);

    public void FinishTerm(ReadOnlySpan<byte> term, int docFrequency)
    {
        if (TermCount % FlatFormat.TermsPerBlock == 0)
        {
            StartBlock(term);
        }

        var shared = term.CommonPrefixLength(previous.AsSpan(0, previousLength));
        var added = term[shared..];
        var entry = termsFile.Append(FlatFormat.TermHeaderLength + added.Length);
        entry[0] = (byte)shared;
        entry[1] = checked((byte)added.Length);
        added.CopyTo(entry[FlatFormat.TermHeaderLength..]);
        Postings.FinishTerm(termsFile, docFrequency);

        term.CopyTo(previous);
        previousLength = term.Length;
        TermCount++;
    }

    public override void Finish(long sumTotalTermFreq, long sumDocFreq, int docCount) => Finish();

    public void Finish()
    {
        BlockTable = termsFile.Position;
        foreach (var (prefix, offset) in blocks)
        {
            termsFile.WriteUInt64(prefix);
            termsFile.WriteUInt64((ulong)offset);
        }

        // The writer is kept until the segment ends, but its table need not be.
        blocks.Clear();
        blocks.TrimExcess();
    }

    private void StartBlock(ReadOnlySpan<byte> firstTerm)
    {
        blocks.Add((TermBytes.Prefix(firstTerm), termsFile.Position));
        termsFile.WriteVarInt(Postings.TermStart);
        previousLength = 0;
    }
}
