using System.Runtime.CompilerServices;
using System.Text;
using Catalog.Engine.Reading;
using Catalog.Engine.Schema;
using Catalog.Index.AccessPoints;

namespace Catalog.Engine.Languages;

/// <summary>The languages of a segment's records, as masks of <see cref="Stemmers"/>. They are read once.</summary>
internal sealed class RecordLanguages
{
    private const string LanguageZone = "language";

    /// <summary>The codes for an undetermined language, for several, and for none.</summary>
    private static readonly string[] Unnamed = ["und", "mul", "zxx"];

    private static readonly ConditionalWeakTable<object, RecordLanguages> ByCore = [];

    private readonly uint[] masks;

    private RecordLanguages(Segment segment)
    {
        masks = new uint[segment.Reader.MaxDoc];
        var namesALanguage = new bool[masks.Length];
        var fields = segment.Reader.Fields.Where(name => FieldNames.IsOf(name, LanguageZone, TermList.Headings));
        foreach (var field in fields)
        {
            Read(segment, field, namesALanguage);
        }

        for (var doc = 0; doc < masks.Length; doc++)
        {
            masks[doc] |= namesALanguage[doc] ? 0 : Stemmers.English;
            All |= masks[doc];
        }
    }

    /// <summary>The languages that any of its records has.</summary>
    public uint All { get; }

    public static RecordLanguages Of(Segment segment) =>
        ByCore.GetValue(segment.Reader.CoreCacheKey, _ => new RecordLanguages(segment));

    /// <param name="doc">Numbered within the segment.</param>
    public bool IsIn(int doc, uint languages) => languages == Stemmers.AnyLanguage || (masks[doc] & languages) != 0;

    private void Read(Segment segment, string field, bool[] namesALanguage)
    {
        using var codes = segment.Open(field)!;
        for (var hasCode = codes.SeekFrom(new()); hasCode; hasCode = codes.Next())
        {
            var code = Encoding.UTF8.GetString(codes.Term);
            if (Unnamed.Contains(code))
            {
                continue;
            }

            var mask = Stemmers.MaskOf(code);
            var docs = codes.Docs();
            while (docs.NextDoc() != TermReader.End)
            {
                masks[docs.DocID] |= mask;
                namesALanguage[docs.DocID] = true;
            }
        }
    }
}
