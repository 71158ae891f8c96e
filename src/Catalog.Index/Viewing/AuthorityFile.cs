using Catalog.Index.AccessPoints;
using Catalog.Index.Queries;
using Catalog.Index.Searching;
using Catalog.Marc;

namespace Catalog.Index.Viewing;

/// <summary>An authority record that a heading of a title is linked to.</summary>
/// <param name="Key">The key of the title's heading that has made the link.</param>
internal sealed record AuthorityLink(Field Heading, string Key, FoundRecord Authority);

/// <summary>
/// The authority records that one view shows, and their links with titles. It serves one request or one batch, and
/// remembers what it has looked up.
/// </summary>
internal sealed class AuthorityFile(View view, AccessPointTable points, SearchLimits limits)
{
    /// <summary>More records than this for one heading are duplicates of each other.</summary>
    private const int MostOfOneHeading = 20;

    /// <summary>No record has it, since a true key is hexadecimal.</summary>
    private const string KeyOfNothing = "nothing";

    private readonly Dictionary<string, List<FoundRecord>> recordsOfKey = [];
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
    public Query WithKeys(IEnumerable<string> keys) => AnyOf([.. keys.Select(key => WithKey(key))]);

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
            [] => WithKey(KeyOfNothing),
            [var only] => only,
            _ => new BooleanQuery(Operator.Or, AnyOf(queries[..half]), AnyOf(queries[half..])),
        };
    }

    private TermQuery WithKey(string key, Truncation truncation = Truncation.None) =>
        new(points.HeadingLink, Match.Exact, key, truncation);

    private Query TitlesOf(List<string> keys, MarcRecord authority)
    {
        if (HeadingLinks.ThesaurusOf(authority) is not { } thesaurus)
        {
            return AnyOf([.. keys.Select(key => WithKey(key, Truncation.Right))]);
        }

        return WithKeys(keys.SelectMany(key => new[] { key, $"{key}{HeadingLinks.ThesaurusMark}{thesaurus}" }));
    }

    private List<FoundRecord> RecordsOf(string titleKey)
    {
        if (!recordsOfKey.TryGetValue(titleKey, out var records))
        {
            // A record may have changed since it was indexed, so its keys are checked again.
            var key = HeadingLinks.WithoutThesaurus(titleKey);
            records = Find(WithKey(key), MostOfOneHeading).FindAll(found => Fits(found.Record.Description, key));
            recordsOfKey[titleKey] = records;
        }

        return records;

        bool Fits(MarcRecord authority, string key) =>
            HeadingLinks.FitsThesaurus(titleKey, HeadingLinks.ThesaurusOf(authority))
            && HeadingLinks.OfAuthority(authority).Contains(key);
    }
}
