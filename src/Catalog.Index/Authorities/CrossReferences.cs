using Catalog.Index.AccessPoints;
using Catalog.Index.Queries;
using Catalog.Index.Searching;
using Catalog.Index.Storage;
using Catalog.Index.Viewing;
using Catalog.Marc;
using Catalog.Marc.Delivery;

namespace Catalog.Index.Authorities;

/// <summary>A heading that a reference leads to.</summary>
/// <param name="Authority">Its authority record; null if the user can see none.</param>
internal sealed record Referral(string Heading, RecordKey? Authority);

/// <summary>
/// Finds where "see" and "see also" lead. A reference is given only if the user will find a title at its end.
/// </summary>
/// <param name="titles">Where those titles must be.</param>
internal sealed class CrossReferences(View view, AuthorityFile authorities, Scope titles, SearchLimits limits)
{
    /// <summary>The records that are consulted for the narrower or otherwise related headings of one heading.</summary>
    private const int MostRelated = 200;

    /// <summary>$w/3 is "a" in a reference that the cataloguer does not want shown.</summary>
    public static bool IsForDisplay(Field reference) => reference['w'] is not [_, _, _, 'a', ..];

    /// <summary>
    /// The headings that its own records name in a 5XX, and then those whose records name it, as a narrower term does.
    /// </summary>
    /// <param name="own">The heading's authority records, if it has any.</param>
    public List<Referral> SeeAlso(string heading, IEnumerable<FoundRecord> own)
    {
        var key = ReferenceKeys.OfSeeAlso(heading);
        var named = own.SelectMany(found => NamedIn(found.Record.Description));
        var naming = authorities.Find(authorities.WithKeys([key]), MostRelated)
            .Where(found => SeeAlsoFields(found.Record.Description).Any(field => KeyOf(field) == key))
            .Where(found => HasTitles(authorities.TitlesOf(found.Record.Description)))
            .Select(ReferralTo)
            .OrderBy(referral => Folding.Fold(referral.Heading), StringComparer.Ordinal);
        return [.. named.Concat(naming).DistinctBy(referral => Folding.Fold(referral.Heading))];

        static LinkKey KeyOf(Field field) => ReferenceKeys.OfSeeAlso(field.Heading());
    }

    /// <summary>Where a see-reference in one list of headings leads; null if that list has no title under it.</summary>
    /// <param name="established">The keys in that list of the record's own heading.</param>
    public Referral? See(FoundRecord authority, AccessPoint list, IEnumerable<string> established)
    {
        var linked = authorities.TitlesOf(authority.Record.Description);
        var isListed = established.Any(key =>
            HasTitles(new BooleanQuery(Operator.And, linked, new TermQuery(list, Match.FirstWords, key))));
        return isListed ? ReferralTo(authority) : null;
    }

    private static Referral ReferralTo(FoundRecord authority) =>
        new(authority.Record.Description.Title(), authority.Key);

    private static IEnumerable<Field> SeeAlsoFields(MarcRecord authority) =>
        authority.Fields.Where(field => field.Tag[0] == '5' && IsForDisplay(field));

    private bool HasTitles(Query query) => view.Count(titles, query, limits) > 0;

    private IEnumerable<Referral> NamedIn(MarcRecord authority)
    {
        foreach (var field in SeeAlsoFields(authority))
        {
            var target = authorities.RecordOf(field, authority);
            var linked = target is null
                ? authorities.TitlesOf(field, authority)
                : authorities.TitlesOf(target.Record.Description);
            if (HasTitles(linked))
            {
                yield return target is null ? new Referral(field.Heading(), Authority: null) : ReferralTo(target);
            }
        }
    }
}
