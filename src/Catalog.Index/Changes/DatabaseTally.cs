using Catalog.Index.Storage;

namespace Catalog.Index.Changes;

/// <summary>A database's size as one run goes on.</summary>
internal sealed class DatabaseTally(DatabaseRow row)
{
    private long saved = row.Records;

    public string Name => row.Name;

    public bool IsAuthority => row.IsAuthority;

    public bool WasEmpty => row.Records == 0;

    public long Records { get; set; } = row.Records;

    public void Save(Connection connection)
    {
        if (Records != saved)
        {
            DatabaseTable.Count(connection, Name, Records - saved);
            saved = Records;
        }
    }
}
