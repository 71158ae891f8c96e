using System.Buffers;
using Catalog.Marc.Delivery.Formats;

namespace Catalog.Marc.Delivery;

/// <summary>How much of a record went into the room that there was for it.</summary>
public enum Fit
{
    Whole,
    Shortened,
    TooLarge,
}

/// <summary>
/// A form in which records are delivered, and the table of them all that Z39.50, SRU and OAI-PMH share.
/// </summary>
public abstract class RecordFormat
{
    public static RecordFormat Marc21 { get; } =
        new Iso2709Format(marc8: false) { Name = "marc21", Title = "MARC 21 in UTF-8" };

    public static RecordFormat Marc8 { get; } =
        new Iso2709Format(marc8: true) { Name = "marc8", Title = "MARC 21 in MARC-8" };

    public static RecordFormat Sutrs { get; } = new SutrsFormat { Name = "sutrs", Title = "Labelled text" };

    public static RecordFormat MarcXml { get; } = new MarcXmlFormat
    {
        Name = "marcxml",
        Title = "MARCXML",
        Identifier = "info:srw/schema/1/marcxml-v1.1",
        Namespace = Writing.MarcXmlWriter.Namespace,
        SchemaLocation = "http://www.loc.gov/standards/marcxml/schema/MARC21slim.xsd",
        Aliases =
        [
            "marc21", "marc", "usmarc", "marc_xml", "marc-xml", "marc21-xml", "marc21xml", "marc21slim",
            "info:srw/schema/1/marcxml-1.1",
        ],
    };

    public static RecordFormat DublinCore { get; } = new DublinCoreFormat("srw_dc")
    {
        Name = "dc",
        Title = "Dublin Core",
        Identifier = "info:srw/schema/1/dc-v1.1",
        Namespace = "info:srw/schema/1/dc-schema",
        SchemaLocation = "http://www.loc.gov/standards/sru/recordSchemas/dc-schema.xsd",
        Aliases = ["srw_dc", DublinCoreFormat.Elements],
    };

    public static RecordFormat OaiDublinCore { get; } = new DublinCoreFormat("oai_dc")
    {
        Name = "oai_dc",
        Title = "Dublin Core for OAI-PMH",
        Identifier = "http://www.openarchives.org/OAI/2.0/oai_dc/",
        Namespace = "http://www.openarchives.org/OAI/2.0/oai_dc/",
        SchemaLocation = "http://www.openarchives.org/OAI/2.0/oai_dc.xsd",
    };

    public static RecordFormat BathDublinCore { get; } = new DublinCoreFormat(prefix: null)
    {
        Name = "bath_dc",
        Title = "Dublin Core of the Bath Profile",
        Identifier = "http://www.collectionscanada.gc.ca/bath/tp-dc-dtd.htm",
    };

    public static RecordFormat Mods { get; } = new ModsFormat
    {
        Name = "mods",
        Title = "MODS 3.7",
        Identifier = "info:srw/schema/1/mods-v3.7",
        Namespace = ModsElements.ModsNamespace,
        SchemaLocation = "http://www.loc.gov/standards/mods/v3/mods-3-7.xsd",
        Aliases =
        [
            "mods3", "mods37", "info:srw/schema/1/mods",
            .. Enumerable.Range(0, 7).Select(minor => $"info:srw/schema/1/mods-v3.{minor}"),
        ],
    };

    public static RecordFormat IsoHoldings { get; } = new IsoHoldingsFormat
    {
        Name = "isohold",
        Title = "ISO 20775 holdings",
        Identifier = "info:srw/schema/5/iso20775-v1.0",
        SchemaLocation = "https://www.loc.gov/standards/iso20775/ISOholdings_V1.0.xsd",
        Aliases = ["iso20775"],
    };

    /// <summary>Only for records that came as UNIMARC.</summary>
    internal static RecordFormat Unimarc { get; } =
        new Iso2709Format(marc8: false, unimarc: true) { Name = "unimarc", Title = "UNIMARC in UTF-8" };

    internal static RecordFormat MarcXchange { get; } = new MarcXchangeFormat(onlyUnimarc: false)
    {
        Name = "marcxchange",
        Title = "MarcXchange: UNIMARC or MARC 21, as the record was loaded",
        Identifier = Writing.MarcXmlWriter.MarcXchangeNamespace,
        Namespace = Writing.MarcXmlWriter.MarcXchangeNamespace,
        SchemaLocation = "http://www.loc.gov/standards/iso25577/marcxchange-2-0.xsd",
        Aliases = ["info:srw/schema/9/marcxchange", "info:lc/xmlns/marcxchange-v1"],
    };

    /// <inheritdoc cref="Unimarc"/>
    internal static RecordFormat UnimarcXml { get; } = new MarcXchangeFormat(onlyUnimarc: true)
    {
        Name = "unimarcxml",
        Title = "UNIMARC in MarcXchange",
        Identifier = "info:srw/schema/8/unimarcxml-v0.1",
        Namespace = MarcXchange.Namespace,
        SchemaLocation = MarcXchange.SchemaLocation,
        Aliases = ["unimarc", "unimarcxchange"],
    };

    /// <summary>The XML formats. Each writes one element in UTF-8, without a declaration.</summary>
    public static IReadOnlyList<RecordFormat> Xml { get; } =
        [MarcXml, DublinCore, OaiDublinCore, BathDublinCore, Mods, IsoHoldings, MarcXchange, UnimarcXml];

    /// <summary>The element set name, SRU's short name and OAI-PMH's metadata prefix.</summary>
    public required string Name { get; init; }

    public required string Title { get; init; }

    /// <summary>The URI by which SRU and a comp-spec name an XML format.</summary>
    public string? Identifier { get; init; }

    /// <summary>Of the root element. OAI-PMH cannot carry a format that has none.</summary>
    public string? Namespace { get; init; }

    public string? SchemaLocation { get; init; }

    public IReadOnlyList<string> Aliases { get; init; } = [];

    internal bool ShowsCopies => this is not DublinCoreFormat;

    /// <summary>An XML format by its name, an alias or any of its URIs, in any case.</summary>
    public static RecordFormat? FindXml(string name)
    {
        name = name.Trim();

        // The host of the Bath Profile's DTD has changed more than once.
        if (name.EndsWith("tp-dc-dtd.htm", StringComparison.OrdinalIgnoreCase))
        {
            return BathDublinCore;
        }

        return Xml.FirstOrDefault(format => format.IsKnownAs(name));
    }

    /// <summary>Writes the record, as whole as the format allows.</summary>
    public abstract void Write(DeliveredRecord record, IBufferWriter<byte> output);

    /// <summary>
    /// Replaces what the buffer holds with the record in at most that many bytes, shortening its holdings if need be.
    /// </summary>
    public virtual Fit WriteWithin(DeliveredRecord record, int limit, ArrayBufferWriter<byte> buffer)
    {
        if (TryWrite(record, limit, buffer))
        {
            return Fit.Whole;
        }

        // The search leaves its last trial in the buffer, which need not be the best, so that is written again.
        var shortened = record.ShortenedUntil(trial => TryWrite(trial, limit, buffer));
        if (shortened is not null && TryWrite(shortened, limit, buffer))
        {
            return Fit.Shortened;
        }

        buffer.ResetWrittenCount();
        return Fit.TooLarge;
    }

    public override string ToString() => Name;

    /// <summary>Whether the record can be written in this format at all.</summary>
    internal virtual bool Carries(DeliveredRecord record) => true;

    private protected virtual bool TryWrite(DeliveredRecord record, int limit, ArrayBufferWriter<byte> buffer)
    {
        buffer.ResetWrittenCount();
        Write(record, buffer);
        return buffer.WrittenCount <= limit;
    }

    private bool IsKnownAs(string name)
    {
        var anyCase = StringComparer.OrdinalIgnoreCase;
        ReadOnlySpan<string?> ownNames = [Name, Identifier, Namespace, SchemaLocation];
        return ownNames.Contains(name, anyCase) || Aliases.Contains(name, anyCase);
    }
}
