using System.Formats.Asn1;

namespace Z3950.Ber.Coding;

/// <summary>An object identifier, kept as its content bytes.</summary>
public sealed record Oid
{
    private const int Longest = 64;

    /// <summary>The bytes of the identifier and of a length in the short form.</summary>
    private const int HeaderSize = 2;

    private readonly byte[] content;

    private Oid(byte[] content) => this.content = content;

    public static Oid Bib1 { get; } = Z3950("3.1");

    public static Oid Marc21 { get; } = Z3950("5.10");

    public static Oid Sutrs { get; } = Z3950("5.101");

    public static Oid Opac { get; } = Z3950("5.102");

    public static Oid TextXml { get; } = Z3950("5.109.10");

    public static Oid ApplicationXml { get; } = Z3950("5.109.11");

    internal static Oid Exp1 { get; } = Z3950("3.2");

    internal static Oid Explain { get; } = Z3950("5.100");

    internal static Oid TaskPackage { get; } = Z3950("5.106");

    /// <summary>The Update service of 1995, its revision, and the current one.</summary>
    internal static Oid[] UpdateVersions { get; } = [Z3950("9.5"), Z3950("9.5.1"), Z3950("9.5.1.1")];

    internal static Oid Admin { get; } = Z3950("9.1000.81.1");

    internal static Oid Unimarc { get; } = Z3950("5.1");

    /// <summary>The Russian form of UNIMARC.</summary>
    internal static Oid Rusmarc { get; } = Z3950("5.28");

    internal static Oid Bib1Diagnostics { get; } = Z3950("4.1");

    internal static Oid DiagnosticFormat { get; } = Z3950("4.2");

    internal static Oid UserInformation { get; } = Z3950("10.3");

    internal static Oid MultipleTerms { get; } = Z3950("10.5");

    internal static Oid Facets { get; } = Z3950("10.1000.81.5");

    internal static Oid Negotiation { get; } = Z3950("15.3");

    internal static Oid CharacterSetByName { get; } = Z3950("15.1000.81.1");

    internal static Oid Cql { get; } = Z3950("16.2");

    internal static Oid Utf8 { get; } = Parse("1.0.10646.1.0.8");

    internal ReadOnlySpan<byte> Content => content;

    public static Oid Parse(string dotted)
    {
        var writer = new AsnWriter(AsnEncodingRules.BER);
        writer.WriteObjectIdentifier(dotted);
        return new Oid(writer.Encode()[HeaderSize..]);
    }

    public bool Equals(Oid? other) => other is not null && Content.SequenceEqual(other.content);

    public override int GetHashCode() => HashCode.Combine(content.Length, content[^1]);

    /// <summary>The dotted form, or the bytes in hexadecimal if they are malformed.</summary>
    public override string ToString()
    {
        try
        {
            byte[] encoded = [(byte)Tag.Oid.Number, (byte)content.Length, .. content];
            return AsnDecoder.ReadObjectIdentifier(encoded, AsnEncodingRules.BER, out _);
        }
        catch (AsnContentException)
        {
            return Convert.ToHexString(content);
        }
    }

    internal static Oid Decode(ReadOnlySpan<byte> content)
    {
        var endsWithWholeArc = content is [.., < BerFormat.MoreGroupsFlag];
        if (!endsWithWholeArc || content.Length > Longest)
        {
            throw new BerException("An object identifier is malformed.");
        }

        return new Oid(content.ToArray());
    }

    private static Oid Z3950(string arcs) => Parse($"1.2.840.10003.{arcs}");
}
