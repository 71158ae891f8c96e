using System.Text;
using Catalog.Index.AccessPoints;
using Catalog.Marc;

namespace Catalog.Queries.Tests.Analysis;

/// <summary>The terms that the analyzer makes of one record.</summary>
internal sealed class Terms : ITermSink
{
    private static readonly AccessPointTable Points = new();

    private readonly List<(string Zone, TermList List, string Text)> terms = [];

    public static Terms Of(MarcRecord record, Zone[]? zones = null) =>
        Of(new IndexedRecord(record.ControlNumber!, record, [], []), zones);

    public static Terms Of(IndexedRecord record, Zone[]? zones = null)
    {
        var terms = new Terms();
        new RecordAnalyzer(zones ?? Points.Zones).Analyze(record, terms);
        return terms;
    }

    /// <summary>Those of one list, apart by bars.</summary>
    public string In(string zone, TermList list = TermList.Headings) =>
        string.Join('|', terms.Where(term => term.Zone == zone && term.List == list).Select(term => term.Text));

    public void Words(Zone zone, ReadOnlySpan<byte> words) => Key(zone, TermList.Words, words, original: []);

    public void Key(Zone zone, TermList list, ReadOnlySpan<byte> key, ReadOnlySpan<byte> original) =>
        terms.Add((zone.Name, list, Encoding.UTF8.GetString(key)));
}
