using Catalog.Engine.MappedFiles;
using Lucene.Net.Codecs;
using Lucene.Net.Index;

namespace Catalog.Engine.FlatPostings;

/// <summary>Writes a segment's two files, a field at a time, and then the list of fields.</summary>
internal sealed class FlatFieldsWriter(SegmentWriteState state) : FieldsConsumer
{
    /// <summary>Lucene looks whether a merge is aborted every so many units of work. This is its own rate.</summary>
    private const double WorkPerDoc = 0.2;

    private readonly FileOutput termsFile = Create(state, FlatFormat.TermsExtension);
    private readonly FileOutput postingsFile = Create(state, FlatFormat.PostingsExtension);
    private readonly List<TermsWriter> written = [];

    public override TermsConsumer AddField(FieldInfo field) => StartField(field);

    /// <summary>Every segment is written this way, since Lucene adds one from memory as a merge of just that.</summary>
    public override void Merge(MergeState mergeState, Fields fields)
    {
        foreach (var name in fields)
        {
            MergeField(mergeState, name);
        }
    }

    protected override void Dispose(bool disposing)
    {
        using (termsFile)
        using (postingsFile)
        {
            WriteFieldList();
            CodecUtil.WriteFooter(termsFile);
            CodecUtil.WriteFooter(postingsFile);
        }
    }

    private static FileOutput Create(SegmentWriteState state, string extension) =>
        (FileOutput)state.Directory.CreateOutput(state.SegmentInfo.Name + extension, state.Context);

    private TermsWriter StartField(FieldInfo field)
    {
        var writer = new TermsWriter(field, termsFile, postingsFile);
        written.Add(writer);
        return writer;
    }

    private void MergeField(MergeState mergeState, string name)
    {
        var writer = StartField(mergeState.FieldInfos.FieldInfo(name));
        var merge = new TermMerge(mergeState, name);
        while (merge.MoveNext())
        {
            writer.Postings.StartTerm();
            var liveDocs = merge.CopyPostings(writer.Postings);
            if (liveDocs > 0)
            {
                writer.FinishTerm(merge.Term, liveDocs);
                mergeState.CheckAbort.Work(liveDocs * WorkPerDoc);
            }
        }

        writer.Finish();
    }

    private void WriteFieldList()
    {
        var listOffset = termsFile.Position;
        var fields = written.FindAll(field => field.TermCount > 0);
        termsFile.WriteVarInt(fields.Count);
        foreach (var field in fields)
        {
            termsFile.WriteVarInt(field.FieldNumber);
            termsFile.WriteVarInt(field.TermCount);
            termsFile.WriteVarInt(field.BlockTable);
        }

        termsFile.WriteUInt64((ulong)listOffset);
    }
}
