using System.Buffers.Binary;
using System.Numerics;
using Catalog.Engine.MappedFiles;
using Catalog.Engine.Schema;
using Lucene.Net.Codecs;
using Lucene.Net.Util;

namespace Catalog.Engine.FlatPostings;

/// <summary>
/// Writes one term's occurrences in blocks. A block holds documents as distances from its first, and their positions, each in
/// as many bits as the largest needs. Any one can so be read without decoding the others.
/// </summary>
internal sealed class PostingsWriter(FileOutput output, bool hasPositions) : PostingsConsumer
{
    private readonly List<ulong> blocks = [];
    private int[] docs = new int[2 * FlatCodec.OccurrencesPerBlock];
    private int[] positions = new int[2 * FlatCodec.OccurrencesPerBlock];
    private int count;
    private int doc;

    /// <summary>Where the term in hand starts.</summary>
    public long Started { get; private set; }

    public PostingsWriter Start()
    {
        Started = output.Position;
        blocks.Clear();
        return this;
    }

    // A block ends only between documents.
    public override void StartDoc(int docId, int freq)
    {
        if (count >= FlatCodec.OccurrencesPerBlock)
        {
            WriteBlock();
        }

        doc = docId;
        if (!hasPositions)
        {
            docs[count++] = doc;
        }
    }

    public override void AddPosition(int position, BytesRef? payload, int startOffset, int endOffset)
    {
        Growth.Ensure(ref docs, count + 1);
        Growth.Ensure(ref positions, count + 1);
        (docs[count], positions[count]) = (doc, position);
        count++;
    }

    public override void FinishDoc()
    {
    }

    /// <summary>
    /// Ends the term's entry in the dictionary: with its one occurrence, as most terms have, or with the size of its postings.
    /// </summary>
    public void Finish(FileOutput entry, int docFrequency)
    {
        if (count == 1 && blocks.Count == 0)
        {
            entry.WriteNumber(0);
            entry.WriteNumber(doc);
            if (hasPositions)
            {
                entry.WriteNumber(positions[0]);
            }

            count = 0;
            return;
        }

        WriteBlock();
        if (blocks.Count > 1)
        {
            blocks.ForEach(output.WriteUInt64);
        }

        entry.WriteNumber(blocks.Count);
        entry.WriteNumber(docFrequency);
        entry.WriteNumber(output.Position - Started);
    }

    private static int BitsFor(int largest) => 32 - BitOperations.LeadingZeroCount((uint)largest);

    // The table after the blocks gives each one's last document and its offset, for skipping.
    private void WriteBlock()
    {
        var (first, last, anyPosition) = (docs[0], docs[count - 1], 0);
        foreach (var position in positions.AsSpan(0, hasPositions ? count : 0))
        {
            anyPosition |= position;
        }

        blocks.Add((ulong)(output.Position - Started) << 32 | (uint)last);
        output.WriteNumber(count);
        output.WriteNumber(first);
        var widths = output.Append(2);
        (widths[0], widths[1]) = ((byte)BitsFor(last - first), (byte)BitsFor(anyPosition));
        Pack(docs.AsSpan(0, count), first, BitsFor(last - first));
        Pack(positions.AsSpan(0, count), 0, BitsFor(anyPosition));
        count = 0;
    }

    private void Pack(ReadOnlySpan<int> values, int least, int bits)
    {
        var packed = output.Append((int)(((long)values.Length * bits + 7) / 8));
        var (pending, pendingBits) = (0UL, 0);
        foreach (var value in bits == 0 ? [] : values)
        {
            pending |= (ulong)(value - least) << pendingBits;
            if ((pendingBits += bits) >= 32)
            {
                BinaryPrimitives.WriteUInt32LittleEndian(packed, (uint)pending);
                packed = packed[sizeof(uint)..];
                (pending, pendingBits) = (pending >> 32, pendingBits - 32);
            }
        }

        for (var at = 0; at < packed.Length; at++)
        {
            packed[at] = (byte)(pending >> (8 * at));
        }
    }
}
