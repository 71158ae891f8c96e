using Catalog.Index.Queries;
using Catalog.Index.Searching;
using Catalog.Index.Storage;
using Catalog.Index.Viewing;
using Catalog.Marc;

namespace Catalog.Services.Publishing;

/// <summary>
/// Z07P: a change to an authority record is a trigger for the titles that use it, in the sets that add see-references.
/// Those are the titles that are linked to it now, and those that were when they were published.
/// </summary>
internal sealed class AuthorityTriggers
{
    private readonly List<int> changedAuthorities = [];
    private readonly Dictionary<int, WaitingTitle> titles = [];

    /// <param name="view">The public's.</param>
    /// <param name="changes">Changes to any records, in order. They must have been indexed.</param>
    public AuthorityTriggers(Store store, PublishedSets sets, View view, IEnumerable<JournalEntry> changes)
    {
        if (sets.ScopeWithReferences() is not { } scope)
        {
            return;
        }

        var authorities = view.Authorities(SearchLimits.None);
        foreach (var change in changes)
        {
            var database = store.Read(connection => RecordTable.Find(connection, change.RowId))!.Key.Database;
            if (sets.HoldsTitles(database))
            {
                continue;
            }

            changedAuthorities.Add(change.RowId);
            var users = authorities.WithTerms(store.Read(connection => KeysOf(connection, change)));
            if (view.Fetch([change.RowId]).Single()?.Record.Description is { Kind: RecordKind.Authority } record)
            {
                users = new BooleanQuery(Operator.Or, users, authorities.TitlesOf(record));
            }

            using var found = view.Search(scope, users, SearchLimits.None);
            foreach (var rowId in found.RowIds(0, found.Count, SearchLimits.None))
            {
                titles[rowId] = new WaitingTitle(rowId, change.At);
            }
        }
    }

    public IEnumerable<WaitingTitle> Titles => titles.Values;

    /// <summary>Queues the titles. Publishing them will note the authority records' links anew.</summary>
    public void Save(Connection connection)
    {
        foreach (var authority in changedAuthorities)
        {
            AuthorityTriggerTable.DeleteLinks(connection, authority);
        }

        foreach (var title in Titles)
        {
            AuthorityTriggerTable.Add(connection, title);
        }
    }

    private static List<string> KeysOf(Connection connection, JournalEntry change) =>
        AuthorityTriggerTable.KeysOf(connection, change.RowId);
}
