using Catalog.Index;
using Catalog.Index.AccessPoints;
using Catalog.Index.Queries;
using Catalog.Index.Queries.Find;
using Catalog.Index.Readiness;
using Catalog.Index.Scanning;
using Catalog.Index.Viewing;
using Catalog.Services.Access;
using Catalog.Services.Languages;

namespace Catalog.Services.Alerts;

/// <summary>
/// Finds what keeps a valid alert from ever bringing a title. Each is only a warning, since a library or a collection
/// may be about to get its first item. A review remembers what it has looked up, and so serves one import or one page.
/// </summary>
internal sealed class AlertReview(
    SiteCalendar calendar, DatabaseNames names, AccessPointTable points, ReadyIndex ready, CatalogSettings settings,
    Language words)
{
    // Access points whose terms come from a short list, so that one which no record has is most likely a slip.
    private static readonly string[] CodedPoints = ["library", "collection", "language", "format", "status"];

    private readonly Dictionary<(View, string Base, TermQuery), bool> occurring = [];
    private readonly Dictionary<(View, string Base, string Library), string> spellings = [];
    private readonly Dictionary<string, bool> withArrivals = [];

    public List<string> Obstacles(Alert alert, Visitor visitor)
    {
        List<string> obstacles = [.. InDates(alert)];
        if (alert is { HasMail: true, Address: "" } && visitor.Patron?.Email is "")
        {
            obstacles.Add(
                words["There is no email address, in the account or in the alert, so no letter can be sent."]);
        }

        List<Base> bases = [];
        foreach (var name in alert.Bases.Select(visitor.NameFor))
        {
            if (InBase(name, visitor.View) is { } obstacle)
            {
                obstacles.Add(obstacle);
            }
            else
            {
                bases.Add(names.Find(name)!);
            }
        }

        if (bases.Count > 0)
        {
            obstacles.AddRange(InSearch(alert, visitor.View, bases));
        }

        return [.. obstacles.Distinct()];
    }

    private IEnumerable<string> InDates(Alert alert)
    {
        var now = calendar.Now;
        var today = calendar.DayOf(now);
        if (alert.IsExpired(today))
        {
            yield return words["The alert's last day has passed, so it sends nothing."];
        }
        else if (alert.Expires is { } lastDay && alert.IsSuspended(lastDay))
        {
            yield return
                words["The suspension lasts until the alert's last day, so what arrives meanwhile is never sent."];
        }
        else if (alert is { SuspendedFrom: not null, SuspendedUntil: null, Expires: null })
        {
            yield return
                words["The suspension has no end, so what arrives meanwhile is not sent until the alert is resumed."];
        }

        if (alert.RanInFuture(now))
        {
            yield return words["The alert's last run is dated in the future. That date is disregarded."];
        }
    }

    private string? InBase(string name, View view)
    {
        if (!view.MayName(name))
        {
            return words["There is no catalogue {0}, or it is not open to this patron.", name];
        }

        var entry = names.Find(name)!;
        if (entry.IsAuthority)
        {
            return words["{0} holds authority records, which are never announced.", entry.Name];
        }

        if (!withArrivals.TryGetValue(entry.Database, out var hasArrivals))
        {
            hasArrivals = ready.HasArrivals(entry.Database);
            withArrivals[entry.Database] = hasArrivals;
        }

        return hasArrivals
            ? null
            : words["{0} has no items so far, and a title is announced when an item arrives.", entry.Name];
    }

    private List<string> InSearch(Alert alert, View view, List<Base> bases)
    {
        List<string> obstacles = [];
        try
        {
            if (!bases.Exists(entry => IsLocation(alert.Location, view, entry)))
            {
                obstacles.Add(
                    words["The location {0} is no library of the alert's catalogues, so nothing arrives there.",
                        alert.Location]);
            }

            foreach (var term in Codes(FindParser.Parse(alert.Request, points, alert.Adjacency)))
            {
                var isConfigured = term.Point.Name == "library" && settings.Libraries.ContainsKey(term.Text);
                if (!isConfigured && !bases.Exists(entry => Occurs(term, view, entry.Name)))
                {
                    var clause = $"{term.Point.FindCode}={term.Text}";
                    obstacles.Add(words["No record matches {0} so far. Is the code right?", clause]);
                }
            }
        }
        catch (QueryException fault)
        {
            obstacles.Add(words["The FIND command cannot be searched: {0}", fault.Message]);
        }

        return obstacles;
    }

    private bool IsLocation(string location, View view, Base entry)
    {
        if (location == ReadyIndex.Everywhere)
        {
            return true;
        }

        return IsHeldAsSpelt(location, view, entry.Name) || ready.IsDeclaredLocation(entry.Database, location);
    }

    /// <summary>
    /// Whether items name the library just so. A search takes SCI ENG for SCI-ENG, but an arrival's location has to be
    /// spelt as the items spell it.
    /// </summary>
    private bool IsHeldAsSpelt(string library, View view, string baseName)
    {
        if (!spellings.TryGetValue((view, baseName, library), out var spelling))
        {
            var scan = new ScanQuery(points["library"], Headings: true, library, Count: 1);
            var entries = view.Scan(view.Scope(baseName), scan).Entries;
            spelling = entries.Count == 1 ? entries[0].Display : "";
            spellings[(view, baseName, library)] = spelling;
        }

        return spelling.Equals(library, StringComparison.OrdinalIgnoreCase);
    }

    /// <summary>The codes that a title must or may have. One that is excluded keeps nothing from matching.</summary>
    private static IEnumerable<TermQuery> Codes(Query query) => query switch
    {
        BooleanQuery { Operator: Operator.AndNot } without => Codes(without.Left),
        BooleanQuery both => Codes(both.Left).Concat(Codes(both.Right)),

        // The parser tries "wln=eng fre" as one code and as two, and the two follow.
        TermQuery { Point.Kind: AccessPointKind.Identifier } term when term.Text.Contains(' ') => [],
        TermQuery term when CodedPoints.Contains(term.Point.Name) && !HasWildcard(term) => [term],
        _ => [],
    };

    private static bool HasWildcard(TermQuery term) =>
        term.Text.AsSpan().ContainsAnyInRange(Mask.AnyRun, Mask.OneOrNone);

    private bool Occurs(TermQuery term, View view, string baseName)
    {
        if (!occurring.TryGetValue((view, baseName, term), out var occurs))
        {
            using var hits = view.Search(view.Scope(baseName), term);
            occurs = hits.Count > 0;
            occurring[(view, baseName, term)] = occurs;
        }

        return occurs;
    }
}
