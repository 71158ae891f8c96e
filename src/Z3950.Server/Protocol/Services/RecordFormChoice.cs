using Catalog.Marc.Delivery;
using Z3950.Ber.Coding;
using Z3950.Ber.Messages;

namespace Z3950.Server.Protocol.Services;

/// <summary>
/// Works out from a request's syntax, schema and element set name in which form its records are sent.
/// </summary>
internal static class RecordFormChoice
{
    public static readonly Oid[] ServedSyntaxes = [Oid.Marc21, Oid.TextXml, Oid.ApplicationXml, Oid.Sutrs, Oid.Opac];

    /// <summary>These are served only for records that came as UNIMARC.</summary>
    public static readonly Oid[] UnimarcSyntaxes = [Oid.Unimarc, Oid.Rusmarc];

    /// <exception cref="DiagnosticException">
    /// No such form is served. Nothing is put in place of what was asked.
    /// </exception>
    public static RecordForm Choose(Composition composition, Oid? preferred, Source source, TermEncoding encoding)
    {
        var wanted = SpecificationFor(source.Name, composition);
        if (wanted.IsExternal)
        {
            throw new DiagnosticException(Condition.UnsupportedCompSpec, "name the element set");
        }

        var elementSet = wanted.ElementSetName?.Trim() ?? "";
        var schema = SchemaOf(wanted.Schema, elementSet);
        var defaultSyntax = schema is null ? Oid.Marc21 : Oid.TextXml;
        var syntax = SyntaxOf(composition, preferred) ?? defaultSyntax;
        var isBrief = IsBrief(elementSet);
        if (syntax == Oid.TextXml || syntax == Oid.ApplicationXml)
        {
            return new RecordForm(source, syntax, schema ?? RecordFormat.MarcXml, isBrief, encoding);
        }

        var isUnimarc = UnimarcSyntaxes.Contains(syntax);
        var namesSyntaxAgain = schema == RecordFormat.MarcXml || (isUnimarc && schema == RecordFormat.UnimarcXml);
        if (schema is not null && !namesSyntaxAgain)
        {
            var condition = wanted.Schema is null ? Condition.UnknownElementSetName : Condition.UnsupportedSchema;
            throw new DiagnosticException(condition, $"{wanted.Schema ?? elementSet} needs the XML syntax");
        }

        if (isUnimarc)
        {
            return new RecordForm(source, syntax, RecordFormat.Unimarc, isBrief, encoding);
        }

        var marc = source.WantsMarc8 ? RecordFormat.Marc8 : RecordFormat.Marc21;
        var format = syntax == Oid.Sutrs ? RecordFormat.Sutrs : marc;
        return new RecordForm(source, syntax, format, isBrief, encoding);
    }

    private static Specification SpecificationFor(string database, Composition composition)
    {
        foreach (var specific in composition.ByDatabase)
        {
            if (specific.Database.Equals(database, StringComparison.OrdinalIgnoreCase))
            {
                return specific.Specification;
            }
        }

        return composition.Generic;
    }

    private static bool IsBrief(string elementSet) => elementSet is "B" or "b";

    /// <summary>FI and FA are what Evergreen asks for.</summary>
    private static bool IsFull(string elementSet) => elementSet.ToUpperInvariant() is "" or "F" or "FI" or "FA";

    /// <summary>The XML format that the schema names, or else the element set. Null if neither names one.</summary>
    private static RecordFormat? SchemaOf(string? schema, string elementSet)
    {
        RecordFormat? format = null;
        if (!IsBrief(elementSet) && !IsFull(elementSet))
        {
            format = RecordFormat.FindXml(elementSet)
                ?? throw new DiagnosticException(Condition.UnknownElementSetName, elementSet);
        }

        if (schema is not null)
        {
            format = RecordFormat.FindXml(schema) ?? throw new DiagnosticException(Condition.UnsupportedSchema, schema);
        }

        return format;
    }

    /// <summary>The first syntax asked for that we serve. Null if the choice is left to us.</summary>
    private static Oid? SyntaxOf(Composition composition, Oid? preferred)
    {
        // A comp-spec's list takes the place of the preferred syntax.
        if (composition.Syntaxes.Count > 0)
        {
            // One that every record has goes before UNIMARC.
            var served = composition.Syntaxes.FirstOrDefault(ServedSyntaxes.Contains)
                ?? composition.Syntaxes.FirstOrDefault(UnimarcSyntaxes.Contains);
            if (served is null && !composition.AllowsOtherSyntax)
            {
                throw Unsupported(composition.Syntaxes[0]);
            }

            return served;
        }

        if (preferred is not null && !ServedSyntaxes.Contains(preferred) && !UnimarcSyntaxes.Contains(preferred))
        {
            throw Unsupported(preferred);
        }

        return preferred;
    }

    private static DiagnosticException Unsupported(Oid syntax) =>
        new(Condition.UnsupportedRecordSyntax, $"{syntax}; ask for MARC 21, XML, SUTRS or OPAC");
}
