using System.Runtime.CompilerServices;
using System.Text;
using Catalog.Marc;
using Catalog.Marc.Delivery;

namespace Catalog.Index.AccessPoints;

/// <summary>
/// Turns records into the terms of some zones: first what their rules take from each field, then their derived values.
/// It reuses its buffers, so it serves one thread.
/// </summary>
internal sealed class RecordAnalyzer(Zone[] zones)
{
    // Every scan and every small index in memory makes an analyzer, mostly of zones that have had one before.
    private static readonly ConditionalWeakTable<Zone[], Plan> Plans = [];

    private readonly Plan plan = Plans.GetValue(zones, static zones => new Plan(zones));
    private readonly TermWriter terms = new();
    private readonly FieldTexts asCatalogued = new();
    private readonly FieldTexts withoutAddresses = new();
    private readonly RecordFacts facts = new();
    private readonly List<string?> derivedValues = [];
    private readonly HashSet<string> writtenValues = [];
    private readonly List<LinkKey> linkKeys = [];

    public void Analyze(IndexedRecord record, ITermSink sink)
    {
        facts.Read(record);
        var kind = record.Marc.Kind;
        var rulesByTag = kind == RecordKind.Authority ? plan.AuthorityRules : plan.BibliographicRules;
        foreach (ref readonly var field in facts.Fields)
        {
            var rules = rulesByTag[field.LinkedTag];
            if (!rules.IsEmpty)
            {
                sink.StartField(field.LinkedTag);
                ApplyRules(field, kind, rules, sink);
            }
        }

        sink.StartField("");
        foreach (var zone in plan.DerivedZones)
        {
            derivedValues.Clear();
            zone.Derived!(facts, derivedValues);
            WriteDerivedValues(zone, sink);
        }

        if (plan.HeadingLink is { } headingLink)
        {
            WriteLinkKeys(headingLink, sink);
        }
    }

    /// <summary>The codes of the subfields that may have an address in them.</summary>
    private static SubfieldCodes CodesWithAddresses(ParsedField field)
    {
        SubfieldCodes codes = default;
        foreach (ref readonly var subfield in field.Subfields)
        {
            if (ExternalLinks.MayHoldAddress(subfield.Bytes.Span))
            {
                codes = codes.With(subfield.Code);
            }
        }

        return codes;
    }

    /// <summary>Whether it holds text or plain numbers that users may search without the right to see links.</summary>
    private static bool MustHoldNoAddress(Zone zone) =>
        !zone.IsLink && (zone.Scheme is null || zone.Scheme == KeyScheme.Plain);

    private void ApplyRules(in Field field, RecordKind kind, ReadOnlySpan<ZoneRule> rules, ITermSink sink)
    {
        var parsed = asCatalogued.Field;
        parsed.Read(field);
        asCatalogued.Clear();
        var nonFiling = NonFiling.Count(field, kind);
        var addressCodes = ExternalLinks.MayHoldAddress(field.Data.Span) ? CodesWithAddresses(parsed) : default;
        foreach (var (zone, rule) in rules)
        {
            var choice = rule.Choose(parsed);
            if (choice.IsEmpty)
            {
                continue;
            }

            var source = asCatalogued;
            if (choice.Codes.Overlaps(addressCodes) && MustHoldNoAddress(zone))
            {
                SetAddressesApart(field.LinkedTag, choice, zone, sink);
                source = withoutAddresses;
                choice = withoutAddresses.Field.ChooseAll();
            }

            if (rule.EachSubfield)
            {
                WriteEachSubfield(zone, rule, source.Field, choice, sink);
            }
            else
            {
                WriteJoined(zone, rule, source, choice, rule.CanOpenWithArticle ? nonFiling : 0, sink);
            }
        }
    }

    /// <summary>
    /// Copies the chosen subfields to <see cref="withoutAddresses"/>, so that nobody who may not see an address can
    /// find it. A note or number that loses one is indexed whole in a zone of links.
    /// </summary>
    private void SetAddressesApart(string tag, SubfieldChoice choice, Zone zone, ITermSink sink)
    {
        withoutAddresses.Field.Clear();
        withoutAddresses.Clear();
        var hadAddress = false;
        foreach (var subfield in asCatalogued.Field.Subfields[choice.Start..choice.End])
        {
            if (!choice.Codes.Contains(subfield.Code))
            {
                continue;
            }

            var text = subfield.Text;
            var mayHoldAddress = ExternalLinks.MayHoldAddress(subfield.Bytes.Span);
            var rest = mayHoldAddress ? ExternalLinks.ReplaceAddresses(tag, text, "") : text;
            if (rest == text)
            {
                withoutAddresses.Field.Add(subfield);
                continue;
            }

            hadAddress = true;
            withoutAddresses.Field.Add(subfield with { Bytes = Encoding.UTF8.GetBytes(rest) });
            if (zone.Scheme == KeyScheme.Plain && plan.LinkedNumbers is { } linkedNumbers)
            {
                terms.WriteValue(linkedNumbers, subfield.Bytes.Span, HeadingUse.Listed, sink);
            }
        }

        if (hadAddress && zone.IsNote && plan.LinkedNotes is { } linkedNotes)
        {
            terms.WriteValue(linkedNotes, asCatalogued.Of(choice).Text, HeadingUse.Unlisted, sink);
        }
    }

    private void WriteEachSubfield(Zone zone, FieldRule rule, ParsedField field, SubfieldChoice choice, ITermSink sink)
    {
        foreach (ref readonly var subfield in field.Subfields[choice.Start..choice.End])
        {
            if (choice.Codes.Contains(subfield.Code))
            {
                terms.WriteValue(zone, subfield.Bytes.Span, rule.Heading, sink);
            }
        }
    }

    /// <summary>Writes the chosen subfields as one value, and then the rule's short forms of that.</summary>
    private void WriteJoined(
        Zone zone, FieldRule rule, FieldTexts source, SubfieldChoice choice, int nonFiling, ITermSink sink)
    {
        var whole = source.Of(choice);
        if (zone.Scheme is null)
        {
            terms.WriteText(zone, whole.Text, whole.Words(), rule.Heading, nonFiling, sink);
        }
        else
        {
            terms.WriteValue(zone, whole.Text, rule.Heading, sink);
        }

        if (rule.Heading == HeadingUse.None)
        {
            return;
        }

        // A form as long as the one before it has left nothing out.
        var previousLength = whole.Text.Length;
        foreach (var codes in rule.ShortForms)
        {
            var form = source.Of(choice with { Codes = choice.Codes.Intersect(codes) });
            if (form.Text.Length != previousLength)
            {
                terms.WriteHeading(zone, TermList.OtherForms, form.Text, form.Words(), nonFiling, sink);
                previousLength = form.Text.Length;
            }
        }
    }

    /// <summary>A title has some twenty of these keys, so they are never made into strings.</summary>
    private void WriteLinkKeys(Zone zone, ITermSink sink)
    {
        linkKeys.Clear();
        HeadingLinks.AddOfRecord(facts, linkKeys);
        Span<byte> term = stackalloc byte[LinkKey.MaxLength];
        foreach (var key in linkKeys)
        {
            sink.Key(zone, TermList.Headings, term[..key.Write(term)], original: []);
        }
    }

    /// <summary>Writes each distinct value once.</summary>
    private void WriteDerivedValues(Zone zone, ITermSink sink)
    {
        var mayRepeat = derivedValues.Count > 1;
        writtenValues.Clear();
        foreach (var value in derivedValues)
        {
            if (string.IsNullOrEmpty(value))
            {
                continue;
            }

            if (!mayRepeat || writtenValues.Add(value))
            {
                terms.WriteValue(zone, value, sink);
            }
        }
    }

    /// <summary>What depends only on the zones, and is shared by their analyzers.</summary>
    private sealed class Plan(Zone[] zones)
    {
        public RulesByTag BibliographicRules { get; } = new(zones, zone => zone.Rules);

        public RulesByTag AuthorityRules { get; } = new(zones, zone => zone.AuthorityRules);

        public Zone[] DerivedZones { get; } = Array.FindAll(zones, zone => zone.Derived is not null);

        public Zone? HeadingLink { get; } = Array.Find(zones, zone => zone.Name == Zones.HeadingLink);

        public Zone? LinkedNotes { get; } = Array.Find(zones, zone => zone.Name == Zones.LinkedNote);

        public Zone? LinkedNumbers { get; } = Array.Find(zones, zone => zone.Name == Zones.LinkedNumber);
    }
}
