using Catalog.Index.Storage;
using Catalog.Marc;
using Catalog.Marc.Holdings;

namespace Catalog.Index.Changes;

/// <summary>
/// One transaction of a run. A title that it opens is changed in memory, and written when asked or at the commit.
/// Its look-ups see those changes before the store does.
/// </summary>
internal sealed class Batch : IDisposable
{
    private readonly Transaction transaction;
    private readonly ArrivalLedger arrivals;
    private readonly TitleWriter writer;
    private readonly long started = Environment.TickCount64;

    /// <summary>The titles that wait to be written, by row id.</summary>
    private readonly Dictionary<int, Title> pending = [];

    /// <summary>Items that have been placed on pending titles, and so are not yet in the store.</summary>
    private readonly Dictionary<(string Database, string Location, string Barcode), Title> placed = [];

    private int lastRowId;

    public Batch(Store store, RunDatabases databases, ArrivalLedger arrivals, ItemSettings settings, TimeProvider clock)
    {
        Databases = databases;
        this.arrivals = arrivals;
        transaction = store.BeginWrite();
        try
        {
            writer = new TitleWriter(Connection, databases, arrivals, clock);
            lastRowId = RecordTable.LastRowId(Connection);
            HiddenItems = new HiddenItems(Connection, settings);
        }
        catch
        {
            transaction.Dispose();
            throw;
        }
    }

    public Connection Connection => transaction.Connection;

    public RunDatabases Databases { get; }

    public HiddenItems HiddenItems { get; }

    /// <inheritdoc cref="TitleWriter.LastChange"/>
    public long LastChange => writer.LastChange;

    /// <inheritdoc cref="TitleWriter.MayHaveHoldingsRecords"/>
    public bool MayHaveHoldingsRecords
    {
        get => writer.MayHaveHoldingsRecords;
        set => writer.MayHaveHoldingsRecords = value;
    }

    public bool HasChanges => writer.HasWritten;

    public long AgeInMilliseconds => Environment.TickCount64 - started;

    public int PendingTitles => pending.Count;

    /// <inheritdoc cref="RunDatabases.KeyOf"/>
    public RecordKey KeyOf(RecordKind? kind, string id) => Databases.KeyOf(Connection, kind, id);

    /// <summary>The database and location of the run's records of that kind, as a key without an id.</summary>
    public RecordKey PlaceOf(RecordKind kind) => KeyOf(kind, "");

    /// <summary>The row as this batch has it so far. A deleted record has one too.</summary>
    public RecordRow? Find(RecordKey key)
    {
        var row = RecordTable.Find(Connection, key);
        if (row is not null && pending.TryGetValue(row.RowId, out var title))
        {
            return title.Row;
        }

        return row;
    }

    public Title Open(RecordRow row)
    {
        if (!pending.TryGetValue(row.RowId, out var title))
        {
            var items = ItemTable.Of(Connection, row.RowId);
            title = Title.Stored(row, items, RecordTable.OwnSerials(Connection, row.RowId));
            pending[row.RowId] = title;
        }

        return title;
    }

    /// <summary>Null when there is no such record, or it is deleted.</summary>
    public Title? OpenExisting(RecordKey key) => Find(key) is { Exists: true } row ? Open(row) : null;

    /// <summary>A new title. It is not pending: the caller must write it.</summary>
    public Title Create(RecordKey key)
    {
        lastRowId++;
        return Title.New(lastRowId, key);
    }

    /// <summary>Opens the title that has the item with that barcode, within a key's database and location.</summary>
    public Title? Holder(RecordKey within, string barcode)
    {
        var title = placed.GetValueOrDefault((within.Database, within.Location, barcode));
        if (title is null || !pending.ContainsKey(title.Row.RowId))
        {
            title = OpenStoredHolder(within, barcode);
        }

        // The batch may have taken the item off it since.
        return title is not null && title.IndexOf(barcode) >= 0 ? title : null;
    }

    /// <summary>Takes an item off its title, and deletes its row.</summary>
    public StoredItem TakeFrom(Title holder, string barcode)
    {
        var place = holder.IndexOf(barcode);
        var item = holder.Items[place];
        holder.Items.RemoveAt(place);
        if (item.RowId != 0)
        {
            ItemTable.Delete(Connection, item.RowId);
            holder.DeletedItemRows.Add(item.RowId);
        }

        return item with { RowId = 0 };
    }

    /// <summary>Takes an item off its title in order to put it on another.</summary>
    public StoredItem MoveFrom(Title holder, string barcode)
    {
        var item = TakeFrom(holder, barcode);
        if (item.Embedded)
        {
            holder.Row = holder.Row with { HasLostItems = true };
        }

        return item with { FormerRecord = holder.Row.RowId };
    }

    /// <summary>Adds an item with a barcode to a pending title.</summary>
    public void Place(Title title, StoredItem item)
    {
        var key = title.Row.Key;
        title.Items.Add(item);
        placed[(key.Database, key.Location, item.Item.Barcode!)] = title;
    }

    public void Write(Title title)
    {
        pending.Remove(title.Row.RowId);
        HiddenItems.ApplyTo(title);
        if (title.IsChanged)
        {
            writer.Write(title);
        }
    }

    public void WritePending()
    {
        foreach (var title in pending.Values.OrderBy(title => title.Row.RowId).ToList())
        {
            Write(title);
        }

        placed.Clear();
    }

    /// <param name="isLast">The run ends with this batch.</param>
    public void Commit(bool isLast)
    {
        WritePending();
        if (isLast)
        {
            arrivals.Close(Connection);
        }

        Databases.Save(Connection, isLast);
        if (HasChanges)
        {
            Journal.SaveHead(Connection, LastChange);
        }

        transaction.Commit();
    }

    public void Dispose() => transaction.Dispose();

    private Title? OpenStoredHolder(RecordKey within, string barcode)
    {
        var rowId = ItemTable.Holder(Connection, within, barcode);
        return rowId > 0 ? Open(RecordTable.Find(Connection, rowId)!) : null;
    }
}
