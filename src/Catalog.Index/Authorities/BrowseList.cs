using System.Text;
using Catalog.Index.AccessPoints;
using Catalog.Index.Queries;
using Catalog.Index.Scanning;
using Catalog.Index.Searching;
using Catalog.Index.Viewing;
using Catalog.Marc;

namespace Catalog.Index.Authorities;

/// <summary>A line of a browse list.</summary>
/// <param name="Entry">Its count is 0 when no title has just this heading, and only its references list it.</param>
/// <param name="Authorities">The records that establish it.</param>
/// <param name="Consulted">Those, and the records that have it as a reference or a short form.</param>
internal sealed record BrowseLine(
    ScanEntry Entry,
    List<FoundRecord> Authorities,
    List<FoundRecord> Consulted,
    List<Referral> See,
    List<Referral> SeeAlso);

/// <param name="Previous">The term at which the page before this one starts, if there is one.</param>
/// <param name="Next">The term at which the page after this one starts, if there is one.</param>
internal sealed record BrowsePage(string? Previous, List<BrowseLine> Lines, string? Next);

/// <summary>The headings of some titles in order, with the references of the authority records among them.</summary>
internal sealed class BrowseList
{
    /// <summary>
    /// A full authority file has far more headings than a library has titles for. A page ends early rather than look
    /// at more than this many.
    /// </summary>
    private const int MostAuthorityTerms = 2000;

    private const int TermsAtOnce = 100;
    private const int MostRecordsOfTerm = 50;

    private readonly View view;
    private readonly Scope scope;
    private readonly AccessPoint point;
    private readonly SearchLimits limits;
    private readonly AuthorityFile authorities;
    private readonly CrossReferences references;
    private readonly ListedKeys keys;

    public BrowseList(View view, Scope scope, AccessPoint point, SearchLimits limits)
    {
        this.view = view;
        this.scope = scope;
        this.point = point;
        this.limits = limits.Started();
        authorities = view.Authorities(this.limits);
        references = new CrossReferences(view, authorities, scope, this.limits);
        keys = new ListedKeys(point);
    }

    /// <summary>A list of the authority records themselves has their references already.</summary>
    private bool MergesReferences => !authorities.IsEmpty && !scope.Bases.Any(entry => entry.IsAuthority);

    /// <summary>So many headings of titles from a start, and the references that file among them.</summary>
    public BrowsePage Read(string from, int size)
    {
        // The scan takes in the whole page before and one term after, which show where the neighbouring pages start.
        var query = new ScanQuery(point, Headings: true, from, Count: 2 * size + 1, Position: size + 1);
        var scan = view.Scan(scope, query, limits);
        var headings = new Queue<ScanEntry>(scan.Entries.Skip(scan.Position - 1).Take(size + 1));
        var previous = Previous(scan, from, size);
        var lastHeading = headings.Count > size ? headings.Last().Term : null;

        List<BrowseLine> lines = [];
        foreach (var (number, term) in AuthorityTerms(from).Index())
        {
            if (lastHeading is not null && !IsBefore(term.Term, lastHeading))
            {
                break;
            }

            while (headings.TryPeek(out var heading) && IsBefore(heading.Term, term.Term))
            {
                lines.Add(Line(headings.Dequeue()));
            }

            if (number == MostAuthorityTerms || lines.Count >= 2 * size)
            {
                return new BrowsePage(previous, lines, Next: term.Term);
            }

            var isHeading = headings.TryPeek(out var same) && same.Term == term.Term;
            var line = Line(isHeading ? headings.Dequeue() : term with { Count = 0 });
            if (isHeading || line.See.Count > 0 || line.SeeAlso.Count > 0)
            {
                lines.Add(line);
            }
        }

        lines.AddRange(headings.Where(entry => entry.Term != lastHeading).Select(Line));
        return new BrowsePage(previous, lines, lastHeading);
    }

    /// <summary>The index is in the order of UTF-8, which is not quite that of .NET's strings.</summary>
    private static bool IsBefore(string term, string other) =>
        Encoding.UTF8.GetBytes(term).AsSpan().SequenceCompareTo(Encoding.UTF8.GetBytes(other)) < 0;

    /// <summary>Near the top of the list it is the very start, since references may come before any heading.</summary>
    private string? Previous(ScanResult scan, string from, int size)
    {
        if (scan.Position > size)
        {
            return scan.Entries[0].Term;
        }

        var oneBefore = new ScanQuery(point, Headings: true, from, Count: 1, Position: 2);
        var hasEarlier = scan.Position > 1
            || (MergesReferences && view.Scan(authorities.Scope, oneBefore, limits).Position > 1);
        return hasEarlier ? "" : null;
    }

    /// <summary>The headings and see-references of the authority records, from a start.</summary>
    private IEnumerable<ScanEntry> AuthorityTerms(string from)
    {
        while (MergesReferences)
        {
            var query = new ScanQuery(point, Headings: true, from, TermsAtOnce + 1);
            var entries = view.Scan(authorities.Scope, query, limits).Entries;
            foreach (var entry in entries.Take(TermsAtOnce))
            {
                yield return entry;
            }

            if (entries.Count <= TermsAtOnce)
            {
                yield break;
            }

            from = entries[^1].Term;
        }
    }

    private BrowseLine Line(ScanEntry entry)
    {
        var records = authorities.Find(new TermQuery(point, Match.Exact, entry.Term), MostRecordsOfTerm);
        List<FoundRecord> own = [];
        List<Referral> see = [];
        foreach (var found in records)
        {
            var record = found.Record.Description;
            var established = KeysOf(record, '1');
            if (established.Contains(entry.Term))
            {
                own.Add(found);
            }
            else if (KeysOf(record, '4').Contains(entry.Term) && references.See(found, point, established) is { } to)
            {
                see.Add(to);
            }
        }

        var hasSeeAlso = MergesReferences && (entry.Count > 0 || own.Count > 0);
        var seeAlso = hasSeeAlso ? references.SeeAlso(entry.Display, own) : [];
        return new BrowseLine(entry, own, records, see, seeAlso);
    }

    /// <summary>
    /// The keys in this list of a record's 1XX or 4XX. The name in the heading of a work is no heading of an author.
    /// </summary>
    private List<string> KeysOf(MarcRecord authority, char firstDigit)
    {
        return keys.Of(authority, field => field.Tag[0] == firstDigit && IsListed(field));

        bool IsListed(Field field) =>
            CrossReferences.IsForDisplay(field) && (point.Name != "author" || field['t'] is null);
    }
}
