using Catalog.Index.Storage;

namespace Catalog.Index.Changes;

/// <summary>One database and its size, as a run goes on.</summary>
/// <param name="row">As the run found it.</param>
/// <param name="isBeingFilled">An earlier first load was stopped on its way, so the next load finishes it.</param>
internal sealed class DatabaseTally(DatabaseRow row, bool isBeingFilled)
{
    private long savedRecords = row.Records;

    public string Name => row.Name;

    public bool IsAuthority => row.IsAuthority;

    /// <inheritdoc cref="DatabaseSettings.Union"/>
    public required bool IsUnion { get; init; }

    /// <inheritdoc cref="DatabaseSettings.LinksArrive"/>
    public required bool LinksArrive { get; init; }

    /// <summary>The run puts records into it, and not only items.</summary>
    public bool GetsRecords { get; set; }

    public bool IsFirstLoad => row.Records == 0 || (isBeingFilled && GetsRecords);

    public long Records { get; set; } = row.Records;

    public void Save(Connection connection, bool isLastBatch)
    {
        if (IsFirstLoad && GetsRecords)
        {
            DatabaseTable.SetBeingFilled(connection, Name, !isLastBatch);
        }

        if (Records != savedRecords)
        {
            DatabaseTable.Count(connection, Name, Records - savedRecords);
            savedRecords = Records;
        }
    }
}
