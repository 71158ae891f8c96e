using System.Buffers.Binary;
using System.Collections.Concurrent;
using Catalog.Index.AccessPoints;
using Catalog.Index.Sorting;

namespace Catalog.Engine.Schema;

/// <summary>
/// The names of the Lucene fields. Each database has term lists of its own, so a term's count needs no filtering.
/// </summary>
internal sealed class FieldNames
{
    /// <summary>The store's row id, as a term and as a number.</summary>
    public const string Row = "row";

    /// <summary>The journal number of the version that was indexed.</summary>
    public const string Changed = "changed";

    public const string Database = "database";

    private const int ListsPerZone = (int)TermList.OtherForms + 1;

    private static readonly ConcurrentDictionary<string, FieldNames> ByDatabase = [];

    private readonly string database;
    private readonly string?[] names = new string?[Slots];

    private FieldNames(string database) => this.database = database;

    /// <summary>How many term lists one database can have.</summary>
    public static int Slots => ListsPerZone * Zones.Standard.Length;

    public string this[Zone zone, TermList list] => names[Slot(zone, list)] ??= $"{database}/{zone.Name}/{list}";

    public static FieldNames Of(string database) => ByDatabase.GetOrAdd(database, name => new FieldNames(name));

    /// <summary>A term list's number among those of a database, below <see cref="Slots"/>.</summary>
    public static int Slot(Zone zone, TermList list) => ListsPerZone * zone.Number + (int)list;

    /// <summary>Whether a field is that term list of that zone, in whichever database.</summary>
    public static bool IsOf(string field, string zone, TermList list) =>
        field.EndsWith($"/{zone}/{list}", StringComparison.Ordinal);

    public static string Sort(SortField field) => $"sort/{field}";

    public static byte[] RowTerm(int rowId)
    {
        var term = new byte[sizeof(int)];
        BinaryPrimitives.WriteInt32BigEndian(term, rowId);
        return term;
    }
}
