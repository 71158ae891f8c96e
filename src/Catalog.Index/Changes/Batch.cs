using Catalog.Index.Readiness;
using Catalog.Index.Storage;
using Catalog.Marc;
using Catalog.Marc.Holdings;

namespace Catalog.Index.Changes;

/// <summary>One transaction of a run. A title is written with its items, holdings, ready rows and journal row, or not at all.</summary>
internal sealed class Batch : IDisposable
{
    private readonly Transaction transaction;
    private readonly ArrivalLedger arrivals;
    private readonly Dictionary<string, DatabaseTally> databases;
    private readonly TimeProvider clock;
    private readonly Dictionary<int, Title> open = [];
    private readonly Dictionary<(string Database, string Location, string Barcode), Title> placed = [];
    private readonly long startingHead;
    private int lastRowId;

    public Batch(Catalogue catalogue, ArrivalLedger arrivals, Dictionary<string, DatabaseTally> databases)
    {
        this.arrivals = arrivals;
        this.databases = databases;
        clock = catalogue.Clock;
        transaction = catalogue.Store.BeginWrite();
        try
        {
            Head = startingHead = Journal.Head(Connection);
            lastRowId = RecordTable.LastRowId(Connection);
            HiddenItems = new HiddenItems(Connection, catalogue.Settings.Items);
        }
        catch
        {
            transaction.Dispose();
            throw;
        }
    }

    public HiddenItems HiddenItems { get; }

    public Connection Connection => transaction.Connection;

    public long Head { get; private set; }

    public bool HasChanges => Head != startingHead;

    public long Started { get; } = Environment.TickCount64;

    /// <summary>Titles that wait to be written at the commit.</summary>
    public int Pending => open.Count;

    /// <summary>The row as this batch has it so far.</summary>
    public RecordRow? Find(RecordKey key) =>
        RecordTable.Find(Connection, key) is { } row ? open.GetValueOrDefault(row.RowId)?.Row ?? row : null;

    public Title Open(RecordRow row) => open.TryGetValue(row.RowId, out var title)
        ? title
        : open[row.RowId] = new Title(
            row, isNew: false, ItemTable.Of(Connection, row.RowId), RecordTable.OwnSerials(Connection, row.RowId));

    /// <summary>A title that has no row until it is written.</summary>
    public Title Create(RecordKey key) => new(new RecordRow(++lastRowId, key, 0, Withheld.Deleted, Arrived: false, 0), isNew: true, [], []);

    /// <summary>The title that has the item with that barcode.</summary>
    public Title? Holder(RecordKey within, string barcode)
    {
        var title = placed.GetValueOrDefault((within.Database, within.Location, barcode));
        if (title is null || !open.ContainsKey(title.Row.RowId))
        {
            title = ItemTable.Holder(Connection, within, barcode) is > 0 and var rowId ? Open(RecordTable.Find(Connection, rowId)!) : null;
        }

        return title?.IndexOf(barcode) >= 0 ? title : null;
    }

    /// <summary>Takes the item with that barcode off its title.</summary>
    public StoredItem? Take(RecordKey within, string barcode)
    {
        if (Holder(within, barcode) is not { } title)
        {
            return null;
        }

        var place = title.IndexOf(barcode);
        var item = title.Items[place];
        title.Items.RemoveAt(place);
        if (item.RowId != 0)
        {
            ItemTable.Delete(Connection, item.RowId);
            title.Removed.Add(item.RowId);
        }

        return item with { RowId = 0 };
    }

    /// <summary>Takes the item with that barcode off its title, for another.</summary>
    public StoredItem? Move(RecordKey within, string barcode)
    {
        var (holder, item) = (Holder(within, barcode), Take(within, barcode));
        if (item?.Embedded == true)
        {
            holder!.Row = holder.Row with { HasLostItems = true };
        }

        return item is null ? null : item with { FormerRecord = holder!.Row.RowId };
    }

    public void Place(Title title, StoredItem item)
    {
        title.Items.Add(item);
        placed[(title.Row.Key.Database, title.Row.Key.Location, item.Item.Barcode!)] = title;
    }

    public void Write(Title title)
    {
        open.Remove(title.Row.RowId);
        HiddenItems.ApplyTo(title);
        if (!title.IsChanged)
        {
            return;
        }

        var (before, now) = (title.RowBefore, clock.GetUtcNow());
        var row = title.Row with { Changed = ++Head, Arrived = title.Row.Arrived || title.Row.IsPublic };
        var database = databases[row.Key.Database];
        database.Records += (row.Exists ? 1 : 0) - (before?.Exists == true ? 1 : 0);
        Field[] serials = [.. title.OwnSerials, .. HoldingsTable.Serials(Connection, row.Key)];
        NoteArrivals(title, row, serials, new Stamp(now.ToUnixTimeSeconds(), Head), database);
        SaveItems(title);

        var holdings = row.Exists ? PackedFields.Holdings(title.Items, serials) : null;
        if (title.Marc is not null || !row.Exists)
        {
            RecordTable.Save(Connection, row, PackedFields.Pack(title.OwnSerials), holdings, title.Marc);
        }
        else
        {
            RecordTable.Save(Connection, row, holdings);
        }

        Journal.Append(Connection, Head, row.RowId, now);
        if (before is not null)
        {
            Journal.Supersede(Connection, before.Changed);
        }
    }

    public void WritePending()
    {
        foreach (var title in open.Values.OrderBy(title => title.Row.RowId).ToList())
        {
            Write(title);
        }

        placed.Clear();
    }

    public void Commit(bool isLast)
    {
        WritePending();
        foreach (var database in databases.Values)
        {
            database.Save(Connection, isLast);
        }

        if (HasChanges)
        {
            Journal.SaveHead(Connection, Head);
        }

        transaction.Commit();
    }

    public void Dispose() => transaction.Dispose();

    private void NoteArrivals(Title title, RecordRow row, Field[] serials, Stamp now, DatabaseTally database)
    {
        List<Item> kept = [], arriving = [];
        List<int> formerRecords = [];
        for (var i = 0; i < title.Items.Count; i++)
        {
            var stored = title.Items[i];
            if (stored.Arrived)
            {
                kept.Add(stored.Item);
                if (stored.FormerRecord > 0)
                {
                    formerRecords.Add(stored.FormerRecord);
                }
            }
            else if (row.IsPublic && stored.Item.Hidden != true && string.IsNullOrWhiteSpace(stored.Item.ProcessStatus))
            {
                arriving.Add(stored.Item);
                title.Items[i] = stored with { Arrived = true };
            }
        }

        if (!database.IsAuthority)
        {
            var (key, hadArrived) = (row.Key, title.RowBefore?.Arrived == true);
            var before = title.RowBefore is null ? null : new Stock(
                key, hadArrived, [.. title.ItemsBefore.Where(item => item.Arrived).Select(item => item.Item)], SerialsBefore(row));
            var firstPublic = row.Arrived && !hadArrived;
            arrivals.Note(
                Connection, row.RowId, now, database, before, new Stock(key, hadArrived, kept, serials),
                new Stock(key, firstPublic, arriving, serials),
                hasOnlyLinks: firstPublic && title.Items.Count == 0 && HasLink(title), formerRecords);
        }
    }

    // Only in a union database do holdings decide where a record is news.
    private Field[] SerialsBefore(RecordRow row) => arrivals.IsUnion(row.Key.Database)
        ? Array.FindAll(PackedFields.Fields(RecordTable.Read(Connection, row.RowId)!.Holdings), field => field.Tag == SerialHoldings.Tag)
        : [];

    private bool HasLink(Title title) =>
        PackedFields.Record(title.Marc ?? RecordTable.Read(Connection, title.Row.RowId)!.Marc, Audience.Public).All("856")
            .Any(link => link['u'] is not null);

    // Row ids give the order of a title's items, so from the first item out of place on, all get new ones.
    private void SaveItems(Title title)
    {
        var gone = title.ItemsBefore.Where(stored => !title.Removed.Contains(stored.RowId)).ToDictionary(stored => stored.RowId);
        var inPlace = title.Items.TakeWhile((stored, at) => stored.RowId > (at == 0 ? 0 : title.Items[at - 1].RowId)).ToList();
        foreach (var stored in inPlace.Where(stored => !gone.Remove(stored.RowId, out var was) || was != stored))
        {
            ItemTable.Save(Connection, title.Row.RowId, stored);
        }

        foreach (var rowId in gone.Keys)
        {
            ItemTable.Delete(Connection, rowId);
        }

        foreach (var stored in title.Items.Skip(inPlace.Count))
        {
            ItemTable.Save(Connection, title.Row.RowId, stored with { RowId = 0 });
        }
    }
}
