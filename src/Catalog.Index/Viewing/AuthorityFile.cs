using Catalog.Index.AccessPoints;
using Catalog.Index.Queries;
using Catalog.Index.Searching;
using Catalog.Marc;

namespace Catalog.Index.Viewing;

/// <summary>An authority record that a heading of a title is linked to.</summary>
/// <param name="Key">The key of the title's heading that has made the link.</param>
internal sealed record AuthorityLink(Field Heading, LinkKey Key, FoundRecord Authority);

/// <summary>
/// The authority records that one view shows, and their links with titles. It serves one request or one batch, and
/// remembers what it has looked up.
/// </summary>
internal sealed class AuthorityFile(View view, AccessPointTable points, SearchLimits limits)
{
    /// <summary>More records than this for one heading are duplicates of each other.</summary>
    private const int MostOfOneHeading = 20;

    /// <summary>No record has it, since a true term is longer.</summary>
    private const string TermOfNothing = "nothing";

    private readonly Dictionary<LinkKey, List<FoundRecord>> recordsOfKey = [];
    private bool? isEmpty;

    /// <summary>The databases of authority records that the user may read.</summary>
    public Scope Scope { get; } = ScopeOf(view, ofAuthorities: true);

    /// <summary>The user can see no authority record, as in most catalogues.</summary>
    public bool IsEmpty => isEmpty ??= Scope.Bases.Count == 0 || view.Count(Scope, new AllRecords(), limits) == 0;

    /// <summary>Every database of titles that the user may read.</summary>
    public Scope AllTitles => ScopeOf(view, ofAuthorities: false);

    /// <summary>The query for the titles that are linked to an authority record.</summary>
    public Query TitlesOf(MarcRecord authority) => TitlesOf(HeadingLinks.OfAuthority(authority), authority);

    /// <summary>The query for the titles that have the heading which a 5XX of an authority record names.</summary>
    public Query TitlesOf(Field reference, MarcRecord authority) =>
        TitlesOf(HeadingLinks.OfReference(reference) is { } key ? [key] : [], authority);

    /// <summary>The query for the records that have any of those keys.</summary>
    public Query WithKeys(IEnumerable<LinkKey> keys) => WithTerms(keys.Select(key => key.ToString()));

    /// <summary>The same, for keys that have been stored as text.</summary>
    public Query WithTerms(IEnumerable<string> terms) => AnyOf([.. terms.Select(term => WithTerm(term))]);

    /// <summary>The links of a title's headings, in the order of its fields.</summary>
    public IEnumerable<AuthorityLink> LinksOf(MarcRecord title) =>
        from field in title.Fields
        where !IsEmpty && title.Kind == RecordKind.Bibliographic
        from key in HeadingLinks.OfTitle(title, field)
        from authority in RecordsOf(key)
        select new AuthorityLink(field, key, authority);

    /// <summary>The record of the heading that a 5XX of another record names; null if there is none.</summary>
    public FoundRecord? RecordOf(Field reference, MarcRecord authority)
    {
        if (HeadingLinks.OfReference(reference) is not { } key)
        {
            return null;
        }

        var thesaurus = HeadingLinks.ThesaurusOf(authority);
        return RecordsOf(key).MaxBy(found => HeadingLinks.ThesaurusOf(found.Record.Description) == thesaurus);
    }

    /// <summary>The first authority records that a query finds.</summary>
    public List<FoundRecord> Find(Query query, int most)
    {
        if (IsEmpty)
        {
            return [];
        }

        using var set = view.Search(Scope, query, limits);
        return [.. view.Fetch(set, 0, most, limits).OfType<FoundRecord>()];
    }

    private static Scope ScopeOf(View view, bool ofAuthorities) =>
        new([.. view.Bases.Where(entry => entry.IsAuthority == ofAuthorities && entry.Name == entry.Database)]);

    /// <summary>A balanced tree, so that many keys make no deep one.</summary>
    private Query AnyOf(ReadOnlySpan<Query> queries)
    {
        var half = queries.Length / 2;
        return queries switch
        {
            [] => WithTerm(TermOfNothing),
            [var only] => only,
            _ => new BooleanQuery(Operator.Or, AnyOf(queries[..half]), AnyOf(queries[half..])),
        };
    }

    private TermQuery WithTerm(string term, Truncation truncation = Truncation.None) =>
        new(points.HeadingLink, Match.Exact, term, truncation);

    private Query TitlesOf(List<LinkKey> keys, MarcRecord authority)
    {
        // Truncation takes in the key with any thesaurus.
        return HeadingLinks.ThesaurusOf(authority) is { } thesaurus
            ? WithKeys(keys.Concat(keys.Select(key => key with { Thesaurus = thesaurus })))
            : AnyOf([.. keys.Select(key => WithTerm($"{key}", Truncation.Right))]);
    }

    private List<FoundRecord> RecordsOf(LinkKey ofTitle)
    {
        if (!recordsOfKey.TryGetValue(ofTitle, out var records))
        {
            records = Find(WithKeys([ofTitle with { Thesaurus = null }]), MostOfOneHeading)
                .FindAll(found => HeadingLinks.Links(ofTitle, found.Record.Description));
            recordsOfKey[ofTitle] = records;
        }

        return records;
    }
}
