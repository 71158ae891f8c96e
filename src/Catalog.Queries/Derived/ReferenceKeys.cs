using System.Text;
using Catalog.Marc;
using Catalog.Marc.Delivery;

namespace Catalog.Index.AccessPoints;

/// <summary>The keys by which an authority record is found from its references.</summary>
internal static class ReferenceKeys
{
    /// <summary>What people add to a name or a subject, or leave out of it.</summary>
    private static readonly string[] Fillers = ["and", "by", "the"];

    public static IEnumerable<LinkKey> Of(MarcRecord authority)
    {
        var seeAlso = authority.Fields.Where(field => field.Tag[0] == '5');
        return seeAlso.Select(field => OfSeeAlso(field.Heading())).Concat(OfSeeReferences(authority));
    }

    /// <summary>The key of the records that have that heading in a 5XX.</summary>
    public static LinkKey OfSeeAlso(string heading) => Key("see also ", Folding.Fold(heading));

    /// <summary>The key of the records that have a see-reference of just those words, in any order.</summary>
    public static LinkKey OfWords(IEnumerable<string> words) => Key("see ", Sorted(words));

    /// <summary>The key of the records that have a see-reference from a person of that surname.</summary>
    public static LinkKey OfSurname(IEnumerable<string> words) => Key("surname ", Sorted(words));

    public static string[] WordsOf(string text) =>
        [.. Folding.Fold(text).Split(' ', StringSplitOptions.RemoveEmptyEntries).Except(Fillers)];

    /// <summary>
    /// Each 4XX whole, and a name also without its dates and additions. One that has no word of its own is left out,
    /// since its words find the heading anyway.
    /// </summary>
    public static IEnumerable<LinkKey> OfSeeReferences(MarcRecord authority)
    {
        var established = WordsOf(authority.Title());
        foreach (var field in authority.Fields.Where(field => field.Tag[0] == '4'))
        {
            var isName = field.Tag is "400" or "411";
            string[] forms = isName ? [field.Heading(), field.Join("aetpvxyz")] : [field.Heading()];
            foreach (var words in forms.Select(WordsOf).Where(HasOwnWord))
            {
                yield return OfWords(words);
            }

            var surname = WordsOf(field.Join("a").Split(',')[0]);
            if (field.Tag == "400" && field['t'] is null && HasOwnWord(surname))
            {
                yield return OfSurname(surname);
            }
        }

        bool HasOwnWord(string[] words) => words.Except(established).Any();
    }

    private static LinkKey Key(string kind, string folded) => LinkKey.Of(Encoding.UTF8.GetBytes(kind + folded));

    private static string Sorted(IEnumerable<string> words) =>
        string.Join(' ', words.Distinct().Order(StringComparer.Ordinal));
}
