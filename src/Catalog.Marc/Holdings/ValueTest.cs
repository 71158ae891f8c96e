namespace Catalog.Marc.Holdings;

/// <summary>
/// A test in a preset: clauses apart by ";", of which one must hold. Each is conditions joined by "&amp;". "q" holds
/// for any text but 0, "k=LOST*,MISSING" for one of those texts, "s!=-" for any other, and "!q" when "q" does not.
/// </summary>
internal sealed class ValueTest(string rule)
{
    private const StringSplitOptions Tidy = StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries;

    private readonly Condition[][] clauses = Array.ConvertAll(rule.Split(';', Tidy), ParseClause);

    /// <summary>It holds for texts that it does not list, so meeting it does not show that a text is known.</summary>
    public bool TakesAnyOtherText { get; } = rule.Contains("!=");

    public bool Holds(MarcRecord record, in Field item = default) => !Evidence(record, item).IsEmpty;

    /// <summary>The text that met the test, or nothing.</summary>
    public ReadOnlySpan<byte> Evidence(MarcRecord record, scoped in Field item)
    {
        foreach (var clause in clauses)
        {
            var text = EvidenceOfClause(clause, record, item);
            if (!text.IsEmpty)
            {
                return text;
            }
        }

        return [];
    }

    /// <summary>The text that met the last condition, if all were met.</summary>
    private static ReadOnlySpan<byte> EvidenceOfClause(Condition[] clause, MarcRecord record, scoped in Field item)
    {
        ReadOnlySpan<byte> text = [];
        foreach (var (path, filter, isNegated) in clause)
        {
            var found = path.Find(record, item, filter);
            if (isNegated)
            {
                var evidenceSoFar = text.IsEmpty ? "Y"u8 : text;
                found = found.IsEmpty ? evidenceSoFar : [];
            }

            text = found;
            if (text.IsEmpty)
            {
                break;
            }
        }

        return text;
    }

    private static Condition[] ParseClause(string clause) => Array.ConvertAll(clause.Split('&'), ParseCondition);

    private static Condition ParseCondition(string text)
    {
        if (text.TrimStart() is ['!', .. var rest] && !rest.StartsWith('!'))
        {
            return ParseCondition(rest) with { IsNegated = true };
        }

        if (text.Split('=', 2, StringSplitOptions.TrimEntries) is not [var path, var values])
        {
            return new Condition(SubfieldPath.Parse(text), new TextFilter(["0"], inverted: true));
        }

        var filter = new TextFilter(values.Split(',', Tidy), inverted: path.EndsWith('!'));
        return new Condition(SubfieldPath.Parse(path.TrimEnd('!')), filter);
    }

    private readonly record struct Condition(SubfieldPath Path, TextFilter Filter, bool IsNegated = false);
}
