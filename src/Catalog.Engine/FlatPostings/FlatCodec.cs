using Lucene.Net.Codecs;
using Lucene.Net.Codecs.Lucene40;
using Lucene.Net.Codecs.Lucene41;
using Lucene.Net.Codecs.Lucene42;
using Lucene.Net.Codecs.Lucene45;
using Lucene.Net.Codecs.Lucene46;
using Lucene.Net.Index;

namespace Catalog.Engine.FlatPostings;

/// <summary>
/// Lucene 4.6's formats, with terms and postings of our own, which <see cref="FlatFormat"/> describes. Lucene's term
/// dictionary builds an automaton byte by byte, which for a catalogue's long headings took half of a load's time.
/// It works only in a <see cref="MappedFiles.MappedDirectory"/>.
/// </summary>
[CodecName("Flat1")]
internal sealed class FlatCodec : Codec
{
    public override PostingsFormat PostingsFormat { get; } = new FlatPostingsFormat();

    public override DocValuesFormat DocValuesFormat { get; } = new Lucene45DocValuesFormat();

    public override StoredFieldsFormat StoredFieldsFormat { get; } = new Lucene41StoredFieldsFormat();

    public override TermVectorsFormat TermVectorsFormat { get; } = new Lucene42TermVectorsFormat();

    public override FieldInfosFormat FieldInfosFormat { get; } = new Lucene46FieldInfosFormat();

    public override SegmentInfoFormat SegmentInfoFormat { get; } = new Lucene46SegmentInfoFormat();

    public override NormsFormat NormsFormat { get; } = new Lucene42NormsFormat();

    public override LiveDocsFormat LiveDocsFormat { get; } = new Lucene40LiveDocsFormat();

    /// <summary>Makes it the default of the whole process. Lucene's own codecs are still found by name.</summary>
    public static void Register()
    {
        var codec = new FlatCodec();
        SetCodecFactory(new Factory(codec));
        Default = codec;
    }

    private sealed class Factory(FlatCodec ours) : ICodecFactory
    {
        // It searches Lucene's assembly for codecs only when it is first asked for one.
        private readonly DefaultCodecFactory stock = new();

        public Codec GetCodec(string name) => name == ours.Name ? ours : stock.GetCodec(name);
    }

    private sealed class FlatPostingsFormat : PostingsFormat
    {
        public override FieldsConsumer FieldsConsumer(SegmentWriteState state) => new FlatFieldsWriter(state);

        public override FieldsProducer FieldsProducer(SegmentReadState state) => new FlatFields(state);
    }
}
