using System.Text;
using Z3950.Ber.Messages;
using Z3950.Server.Protocol;
using Z3950.Server.Protocol.Queries;

namespace Z3950.Server.Tests.Protocol;

/// <summary>Use attributes, by their numbers in Bib-1.</summary>
public enum Use
{
    Title = 4,
    Isbn = 7,
    Subject = 21,
    Year = 31,
    KeyTitle = 33,
    Language = 54,
    Author = 1003,
    Any = 1016,
    Unknown = 9999,
}

/// <summary>Builds the parts of Type-1 queries. An attribute is given as a value of the enum for its type.</summary>
internal static class Bib1
{
    public static AttributeElement Attribute(Enum value)
    {
        var type = value switch
        {
            Use => Bib1Type.Use,
            Bib1Relation => Bib1Type.Relation,
            Bib1Position => Bib1Type.Position,
            Bib1Structure => Bib1Type.Structure,
            Bib1Truncation => Bib1Type.Truncation,
            Bib1Completeness => Bib1Type.Completeness,
            _ => throw new ArgumentException($"{value} is no Bib-1 attribute.", nameof(value)),
        };
        return new AttributeElement((int)type, Convert.ToInt32(value));
    }

    public static AttributeElement Named(Bib1Type type, string name) => new((int)type, Number: 0, name);

    public static TextTerm Text(string text) => new(Encoding.UTF8.GetBytes(text));

    public static TermOperand Operand(string text, params Enum[] attributes) =>
        new([.. attributes.Select(Attribute)], Text(text));

    /// <summary>The diagnostic with which the request is refused.</summary>
    public static Diagnostic RefusalOf(Func<object?> request)
    {
        var fault = Record.Exception(request);
        Assert.NotNull(fault);
        return DiagnosticException.Of(fault) ?? throw fault;
    }
}
