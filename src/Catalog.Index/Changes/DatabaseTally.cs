using Catalog.Index.Storage;

namespace Catalog.Index.Changes;

/// <summary>A database's size as one run goes on.</summary>
/// <param name="isBeingFilled">An earlier first load was stopped on its way, so the next load finishes it.</param>
internal sealed class DatabaseTally(DatabaseRow row, bool isBeingFilled)
{
    private long saved = row.Records;

    public string Name => row.Name;

    public bool IsAuthority => row.IsAuthority;

    /// <summary>The run puts records into it, and not only items.</summary>
    public bool IsLoaded { get; set; }

    public bool IsFirstLoad => row.Records == 0 || (isBeingFilled && IsLoaded);

    public long Records { get; set; } = row.Records;

    public void Save(Connection connection, bool isLastBatch)
    {
        if (IsFirstLoad && IsLoaded)
        {
            DatabaseTable.SetBeingFilled(connection, Name, !isLastBatch);
        }

        if (Records != saved)
        {
            DatabaseTable.Count(connection, Name, Records - saved);
            saved = Records;
        }
    }
}
