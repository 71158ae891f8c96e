using Catalog.Engine.MappedFiles;
using Catalog.Engine.Schema;
using Lucene.Net.Codecs;
using Lucene.Net.Util;

namespace Catalog.Engine.FlatPostings;

/// <summary>Writes the occurrences of one term after another, in the blocks of <see cref="FlatFormat"/>.</summary>
internal sealed class PostingsWriter(FileOutput output, bool hasPositions) : PostingsConsumer
{
    private readonly List<SkipEntry> skipTable = [];

    // The occurrences that wait for the next block.
    private int[] docs = new int[2 * FlatFormat.OccurrencesPerBlock];
    private int[] positions = new int[2 * FlatFormat.OccurrencesPerBlock];
    private int waiting;

    private int doc;

    /// <summary>The offset of the postings of the term in hand.</summary>
    public long TermStart { get; private set; }

    public void StartTerm()
    {
        TermStart = output.Position;
        skipTable.Clear();
    }

    public override void StartDoc(int docId, int freq)
    {
        // A block ends only between documents.
        if (waiting >= FlatFormat.OccurrencesPerBlock)
        {
            WriteBlock();
        }

        doc = docId;
        if (!hasPositions)
        {
            docs[waiting] = doc;
            waiting++;
        }
    }

    public override void AddPosition(int position, BytesRef? payload, int startOffset, int endOffset) =>
        AddPosition(position);

    public void AddPosition(int position)
    {
        if (waiting == docs.Length)
        {
            Growth.Ensure(ref docs, waiting + 1);
            Growth.Ensure(ref positions, waiting + 1);
        }

        docs[waiting] = doc;
        positions[waiting] = position;
        waiting++;
    }

    public override void FinishDoc()
    {
    }

    /// <summary>
    /// Ends the term's postings, and its entry in the file of terms. Most terms occur once, and that occurrence goes
    /// into the entry itself.
    /// </summary>
    public void FinishTerm(FileOutput termsFile, int docFrequency)
    {
        if (waiting == 1 && skipTable.Count == 0)
        {
            WriteOnlyOccurrence(termsFile);
            return;
        }

        WriteBlock();
        if (skipTable.Count > 1)
        {
            foreach (var entry in skipTable)
            {
                output.WriteUInt64(entry.Encode());
            }
        }

        termsFile.WriteVarInt(skipTable.Count);
        termsFile.WriteVarInt(docFrequency);
        termsFile.WriteVarInt(output.Position - TermStart);
    }

    private void WriteOnlyOccurrence(FileOutput termsFile)
    {
        const int NoBlocks = 0;
        termsFile.WriteVarInt(NoBlocks);
        termsFile.WriteVarInt(doc);
        if (hasPositions)
        {
            termsFile.WriteVarInt(positions[0]);
        }

        waiting = 0;
    }

    private void WriteBlock()
    {
        var firstDoc = docs[0];
        var lastDoc = docs[waiting - 1];
        var docBits = PackedNumbers.BitsFor(lastDoc - firstDoc);
        var positionBits = hasPositions ? BitsForPositions() : 0;
        skipTable.Add(new SkipEntry(lastDoc, (uint)(output.Position - TermStart)));

        output.WriteVarInt(waiting);
        output.WriteVarInt(firstDoc);
        output.WriteByte((byte)docBits);
        output.WriteByte((byte)positionBits);
        PackedNumbers.Write(output, docs.AsSpan(0, waiting), firstDoc, docBits);
        PackedNumbers.Write(output, positions.AsSpan(0, waiting), least: 0, positionBits);
        waiting = 0;
    }

    private int BitsForPositions()
    {
        var usedBits = 0;
        foreach (var position in positions.AsSpan(0, waiting))
        {
            usedBits |= position;
        }

        return PackedNumbers.BitsFor(usedBits);
    }
}
