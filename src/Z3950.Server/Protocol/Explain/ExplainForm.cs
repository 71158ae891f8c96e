using System.Text;
using System.Xml.Linq;
using Z3950.Ber.Coding;
using Z3950.Ber.Messages;

namespace Z3950.Server.Protocol.Explain;

/// <summary>The form in which Explain records are sent. Few clients read the Explain syntax itself.</summary>
internal sealed record ExplainForm(Oid Syntax, bool IsBrief)
{
    private static readonly Oid[] ServedSyntaxes = [Oid.Explain, Oid.TextXml, Oid.ApplicationXml, Oid.Sutrs];

    /// <exception cref="DiagnosticException">No such form is served.</exception>
    public static ExplainForm Choose(Composition composition, Oid? preferred)
    {
        var specification = composition.ByDatabase is [var only] ? only.Specification : composition.Generic;
        var elementSet = specification.ElementSetName?.Trim().ToUpperInvariant() ?? "";
        if (elementSet is not ("" or "F" or "B" or "DESCRIPTION"))
        {
            throw new DiagnosticException(Condition.UnknownElementSetName, specification.ElementSetName);
        }

        var asked = composition.Syntaxes.Count > 0 ? composition.Syntaxes : [preferred ?? Oid.Explain];
        var syntax = asked.FirstOrDefault(ServedSyntaxes.Contains);
        if (syntax is null && !composition.AllowsOtherSyntax)
        {
            throw new DiagnosticException(
                Condition.UnsupportedRecordSyntax, $"{asked[0]}; ask for Explain, XML or SUTRS");
        }

        return new ExplainForm(syntax ?? Oid.Explain, IsBrief: elementSet == "B");
    }

    public byte[] Write(ExplainElement record)
    {
        if (Syntax == Oid.Explain)
        {
            return record.ToBer();
        }

        var text = Syntax == Oid.Sutrs
            ? string.Concat(Lines(record, indent: ""))
            : ToXml(record).ToString(SaveOptions.DisableFormatting);
        return Encoding.UTF8.GetBytes(text);
    }

    /// <summary>An entry of a list, whose members are all plain values, is written on one line.</summary>
    private static bool IsEntry(ExplainElement element) =>
        element.Tag == Tag.Sequence && element.NamedMembers.All(member => member.Text is not null);

    private static XElement ToXml(ExplainElement element)
    {
        if (element.Text is { } text)
        {
            return new XElement(element.Name!, text);
        }

        return IsEntry(element)
            ? new XElement(element.Name!, element.NamedMembers.Select(each => new XAttribute(each.Name!, each.Text!)))
            : new XElement(element.Name!, element.NamedMembers.Select(ToXml));
    }

    private static IEnumerable<string> Lines(ExplainElement element, string indent)
    {
        var text = IsEntry(element) ? string.Join(": ", element.NamedMembers.Select(each => each.Text)) : null;
        if (text is not null)
        {
            return [$"{indent}{text}\n"];
        }

        if (element.Text is not null)
        {
            return [$"{indent}{element.Name}: {element.Text}\n"];
        }

        return [$"{indent}{element.Name}\n", .. element.NamedMembers.SelectMany(each => Lines(each, indent + "  "))];
    }
}
