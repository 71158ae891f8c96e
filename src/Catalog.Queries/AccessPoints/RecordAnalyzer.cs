using System.Buffers;
using System.Text;
using Catalog.Marc;
using Catalog.Marc.Delivery;

namespace Catalog.Index.AccessPoints;

/// <summary>Receives the terms of a record.</summary>
internal interface ITermSink
{
    /// <summary>The folded words of one field.</summary>
    void Words(Zone zone, ReadOnlySpan<byte> words);

    /// <summary>A whole heading or identifier, and the text as catalogued.</summary>
    void Key(Zone zone, TermList list, ReadOnlySpan<byte> key, ReadOnlySpan<byte> original);
}

/// <summary>Applies zones' rules to records. It reuses its buffers, so it serves one thread.</summary>
internal sealed class RecordAnalyzer
{
    private readonly Dictionary<string, (Zone Zone, FieldRule Rule)[]> bibliographicRules;
    private readonly Dictionary<string, (Zone Zone, FieldRule Rule)[]> authorityRules;
    private readonly Zone[] derivedZones;
    private readonly Zone? linkedNotes;
    private readonly Zone? linkedNumbers;
    private readonly List<Subfield> chosen = [];
    private readonly ArrayBufferWriter<byte> joined = new();
    private readonly HashSet<string> derivedValues = [];
    private byte[] folded = [];

    public RecordAnalyzer(Zone[] zones)
    {
        bibliographicRules = ByTag(zones, zone => zone.Rules);
        authorityRules = ByTag(zones, zone => zone.AuthorityRules);
        derivedZones = Array.FindAll(zones, zone => zone.Derived is not null);
        linkedNotes = Array.Find(zones, zone => zone.Name == Zones.LinkedNote);
        linkedNumbers = Array.Find(zones, zone => zone.Name == Zones.LinkedNumber);
    }

    public void Analyze(IndexedRecord record, ITermSink sink)
    {
        var kind = record.Marc.Kind;
        var rulesByTag = kind == RecordKind.Authority ? authorityRules : bibliographicRules;
        foreach (var field in record.Marc.Fields)
        {
            var rules = rulesByTag.GetValueOrDefault(field.LinkedTag, []);
            var mayHoldAddress = rules.Length > 0 && ExternalLinks.MayHoldAddress(field.Data.Span);
            foreach (var (zone, rule) in rules)
            {
                rule.Choose(field, chosen);
                if (mayHoldAddress && !zone.IsLink)
                {
                    SetAddressesApart(field.LinkedTag, zone, sink);
                }

                if (chosen.Count > 0)
                {
                    AddField(zone, rule, rule.CanOpenWithArticle ? NonFiling.Count(field, kind) : 0, sink);
                }
            }
        }

        foreach (var zone in derivedZones)
        {
            derivedValues.Clear();
            foreach (var value in zone.Derived!(record))
            {
                if (value.Length > 0 && derivedValues.Add(value))
                {
                    AddValue(zone, Encoding.UTF8.GetBytes(value), HeadingUse.Listed, 0, sink);
                }
            }
        }
    }

    private static Dictionary<string, (Zone, FieldRule)[]> ByTag(Zone[] zones, Func<Zone, string> rules) =>
        (from zone in zones from rule in FieldRule.ParseAll(rules(zone)) from tag in rule.Tags group (zone, rule) by tag)
        .ToDictionary(uses => uses.Key, uses => uses.ToArray());

    private static void AddKey(Zone zone, TermList list, ReadOnlySpan<byte> key, ReadOnlySpan<byte> original, ITermSink sink)
    {
        if (!key.IsEmpty)
        {
            sink.Key(zone, list, IndexKey.Fit(key), original);
        }
    }

    /// <summary>
    /// Takes the addresses out of the chosen subfields, so that nobody who may not see them can find them.
    /// </summary>
    private void SetAddressesApart(string tag, Zone zone, ITermSink sink)
    {
        var isNumber = zone.Scheme == KeyScheme.Plain;
        if (zone.Scheme is not null && !isNumber)
        {
            return;
        }

        var wholeNote = zone.IsNote ? linkedNotes : null;
        for (var place = 0; place < chosen.Count; place++)
        {
            var subfield = chosen[place];
            if (!ExternalLinks.MayHoldAddress(subfield.Bytes.Span))
            {
                continue;
            }

            var text = subfield.Text;
            var rest = ExternalLinks.ReplaceAddresses(tag, text, "");
            if (rest == text)
            {
                continue;
            }

            if (wholeNote is not null)
            {
                AddValue(wholeNote, Join(null), HeadingUse.Unlisted, 0, sink);
                wholeNote = null;
            }

            if (isNumber && linkedNumbers is not null)
            {
                AddValue(linkedNumbers, subfield.Bytes.Span, HeadingUse.Listed, 0, sink);
            }

            chosen[place] = subfield with { Bytes = Encoding.UTF8.GetBytes(rest) };
        }
    }

    private void AddField(Zone zone, FieldRule rule, int nonFiling, ITermSink sink)
    {
        if (rule.EachSubfield)
        {
            foreach (var subfield in chosen)
            {
                AddValue(zone, subfield.Bytes.Span, rule.Heading, 0, sink);
            }

            return;
        }

        var longer = Join(null).Length;
        AddValue(zone, joined.WrittenSpan, rule.Heading, nonFiling, sink);
        foreach (var codes in rule.Heading == HeadingUse.None ? [] : rule.ShortForms)
        {
            var form = Join(codes);
            if (form.Length != longer)
            {
                AddHeading(zone, TermList.OtherForms, form, Folding.Fold(form, ref folded), nonFiling, sink);
                longer = form.Length;
            }
        }
    }

    private void AddValue(Zone zone, ReadOnlySpan<byte> text, HeadingUse heading, int nonFiling, ITermSink sink)
    {
        if (zone.Scheme is { } scheme)
        {
            var value = Encoding.UTF8.GetString(text);
            var (standard, asWritten) = scheme.Keys(value);
            AddKey(zone, TermList.Headings, Encoding.UTF8.GetBytes(standard), text, sink);
            AddKey(zone, TermList.OtherForms, asWritten == standard ? [] : Encoding.UTF8.GetBytes(asWritten), text, sink);
            return;
        }

        var words = Folding.Fold(text, ref folded);
        sink.Words(zone, words);
        if (heading != HeadingUse.None)
        {
            AddHeading(zone, heading == HeadingUse.Listed ? TermList.Headings : TermList.OtherForms, text, words, nonFiling, sink);
        }
    }

    // A heading files without its article, and is matched with or without it.
    private void AddHeading(Zone zone, TermList list, ReadOnlySpan<byte> text, ReadOnlySpan<byte> words, int nonFiling, ITermSink sink)
    {
        var start = NonFiling.Start(text, nonFiling);
        AddKey(zone, start == 0 ? list : TermList.OtherForms, words, text, sink);
        if (start > 0)
        {
            AddKey(zone, list, Folding.Fold(text[start..], ref folded), text, sink);
        }
    }

    // Subdivisions are joined as a reader expects to see them; folding makes a space of that too.
    private ReadOnlySpan<byte> Join(SearchValues<char>? codes)
    {
        joined.ResetWrittenCount();
        foreach (var subfield in chosen)
        {
            if (codes?.Contains(subfield.Code) != false)
            {
                joined.Write(joined.WrittenCount == 0 ? [] : subfield.Code is 'v' or 'x' or 'y' or 'z' ? " -- "u8 : " "u8);
                joined.Write(subfield.Bytes.Span);
            }
        }

        return joined.WrittenSpan;
    }
}
