using System.Text.RegularExpressions;
using Catalog.Marc;
using Catalog.Marc.Delivery;

namespace Catalog.Index.AccessPoints;

/// <summary>Titles, names and subjects that belong to a zone only because of what else the record says.</summary>
internal static partial class HeadingValues
{
    /// <summary>The subfields of an authority record's heading, with its title and subdivisions.</summary>
    public const string AuthorityHeadingCodes = "abcdfgklmnopqrstvxyz";

    /// <summary>The heading and see-references of an authority record whose 008/11 names that thesaurus.</summary>
    public static Derivation OfThesaurus(char code) => (record, values) =>
    {
        const int ThesaurusPlace = 11;
        if (record.Marc.Kind != RecordKind.Authority || record.FixedData.ElementAtOrDefault(ThesaurusPlace) != code)
        {
            return;
        }

        foreach (var field in record.Fields)
        {
            if (field.Tag[0] is '1' or '4')
            {
                values.Add(field.Join(AuthorityHeadingCodes));
            }
        }
    };

    /// <summary>What follows each equals sign in the 245, since not every record repeats that in a 246.</summary>
    public static void ParallelTitles(RecordFacts record, List<string?> values)
    {
        if (record.First("245") is not { } title || !title.Data.Span.Contains((byte)'='))
        {
            return;
        }

        foreach (var parallel in title.Join("abnp").Split(" =").Skip(1))
        {
            var withoutSubtitle = parallel.Split(" : ")[0];
            values.Add(withoutSubtitle);
        }
    }

    /// <summary>
    /// The names without a role that 245 $c has beside a word for editing. Older records give no roles.
    /// </summary>
    public static void Editors(RecordFacts record, List<string?> values)
    {
        if (record.First("245")?['c'] is not { } responsibility || !WordForEditing().IsMatch(responsibility))
        {
            return;
        }

        var statements = responsibility.Split(';').Where(statement => WordForEditing().IsMatch(statement));
        var editingWords = $" {Folding.Fold(string.Join(' ', statements))} ";
        foreach (var field in record.Fields)
        {
            if (IsPersonWithoutRole(field) && editingWords.Contains($" {Folding.Fold(Surname(field))} "))
            {
                values.Add(field.Name());
            }
        }
    }

    // A name with a title stands for another work.
    private static bool IsPersonWithoutRole(Field field) =>
        field.Tag is "100" or "700" && field['e'] is null && field['4'] is null && field['t'] is null;

    private static string Surname(Field person) => person.Join("a").Split(',')[0];

    [GeneratedRegex(
        @"\b(eds?\.|edit(ed|ors?|eurs?|ado|ores)\b|hrsg|herausg|a cura di|sous la dir)", RegexOptions.IgnoreCase)]
    private static partial Regex WordForEditing();
}
