using Z3950.Ber.Coding;

namespace Z3950.Ber.Messages;

/// <summary>A part of an Explain record. One tree of these gives the record in BER, in XML and as text.</summary>
/// <param name="Name">Null for a layer that only BER has.</param>
/// <param name="Value">A string, a long, a bool or an OID. Null when the element has members instead.</param>
internal sealed record ExplainElement(string? Name, Tag Tag, object? Value, IReadOnlyList<ExplainElement> Members)
{
    /// <summary>The value as people read it, even if it lies within nameless layers. Null for a structure.</summary>
    public string? Text => this switch
    {
        { Value: bool flag } => flag ? "true" : "false",
        { Value: not null } => $"{Value}",
        { Members: [{ Name: null } only] } => only.Text,
        _ => null,
    };

    /// <summary>The members, with those of nameless layers in the layers' place.</summary>
    public IEnumerable<ExplainElement> NamedMembers =>
        Members.SelectMany(member => member.Name is null ? member.NamedMembers : [member]);

    public static ExplainElement Leaf(string? name, Tag tag, object value) => new(name, tag, value, Members: []);

    /// <param name="members">A null is an optional member that is left out.</param>
    public static ExplainElement Group(string? name, Tag tag, params IEnumerable<ExplainElement?> members) =>
        new(name, tag, Value: null, [.. members.OfType<ExplainElement>()]);

    public byte[] ToBer()
    {
        using var writer = new BerWriter();
        WriteTo(writer);
        return [.. writer.Written];
    }

    private void WriteTo(BerWriter writer)
    {
        switch (Value)
        {
            case string text:
                writer.Text(Tag, text);
                break;
            case long number:
                writer.Integer(Tag, number);
                break;
            case bool flag:
                writer.Boolean(Tag, flag);
                break;
            case Oid oid:
                writer.Bytes(Tag, oid.Content);
                break;
            default:
                WriteMembersTo(writer);
                break;
        }
    }

    private void WriteMembersTo(BerWriter writer)
    {
        using var group = writer.Open(Tag);
        foreach (var member in Members)
        {
            member.WriteTo(writer);
        }
    }
}
