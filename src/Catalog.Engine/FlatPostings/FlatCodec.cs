using Lucene.Net.Codecs;
using Lucene.Net.Codecs.Lucene40;
using Lucene.Net.Codecs.Lucene41;
using Lucene.Net.Codecs.Lucene42;
using Lucene.Net.Codecs.Lucene45;
using Lucene.Net.Codecs.Lucene46;
using Lucene.Net.Index;

namespace Catalog.Engine.FlatPostings;

/// <summary>
/// Lucene 4.6's formats, with terms and postings of our own. Lucene's term dictionary builds an automaton byte by byte,
/// which for a catalogue's long headings took half of a load's time. docs/architecture.md gives the layout.
/// </summary>
[CodecName("Flat1")]
internal sealed class FlatCodec : Codec, ICodecFactory
{
    public const int TermsPerBlock = 24;
    public const int OccurrencesPerBlock = 128;
    public const string TermsExtension = ".terms";
    public const string PostingsExtension = ".postings";

    // It searches Lucene's assembly for codecs only when it is first asked for one.
    private readonly DefaultCodecFactory stockCodecs = new();

    public override PostingsFormat PostingsFormat { get; } = new FlatPostingsFormat();

    public override DocValuesFormat DocValuesFormat { get; } = new Lucene45DocValuesFormat();

    public override StoredFieldsFormat StoredFieldsFormat { get; } = new Lucene41StoredFieldsFormat();

    public override TermVectorsFormat TermVectorsFormat { get; } = new Lucene42TermVectorsFormat();

    public override FieldInfosFormat FieldInfosFormat { get; } = new Lucene46FieldInfosFormat();

    public override SegmentInfoFormat SegmentInfoFormat { get; } = new Lucene46SegmentInfoFormat();

    public override NormsFormat NormsFormat { get; } = new Lucene42NormsFormat();

    public override LiveDocsFormat LiveDocsFormat { get; } = new Lucene40LiveDocsFormat();

    public static void Register()
    {
        var codec = new FlatCodec();
        SetCodecFactory(codec);
        Default = codec;
    }

    Codec ICodecFactory.GetCodec(string name) => name == Name ? this : stockCodecs.GetCodec(name);

    private sealed class FlatPostingsFormat : PostingsFormat
    {
        public override FieldsConsumer FieldsConsumer(SegmentWriteState state) => new FlatFieldsWriter(state);

        public override FieldsProducer FieldsProducer(SegmentReadState state) => new FlatFields(state);
    }
}
