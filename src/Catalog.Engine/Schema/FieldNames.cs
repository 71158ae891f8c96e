using System.Buffers.Binary;
using System.Collections.Concurrent;
using Catalog.Index.AccessPoints;
using Catalog.Index.Sorting;

namespace Catalog.Engine.Schema;

/// <summary>The names of the Lucene fields. Each database has term lists of its own, so a term's count needs no filtering.</summary>
internal sealed class FieldNames
{
    /// <summary>The store's row id, as a term and as a number.</summary>
    public const string Row = "row";

    /// <summary>The journal number of the version that was indexed.</summary>
    public const string Changed = "changed";

    public const string Database = "database";

    private static readonly ConcurrentDictionary<string, FieldNames> ByDatabase = [];

    private readonly string database;
    private readonly string?[] names = new string?[Slots];

    private FieldNames(string database) => this.database = database;

    public static int Slots => 3 * Zones.Standard.Length;

    public string this[Zone zone, TermList list] => names[Slot(zone, list)] ??= $"{database}/{zone.Name}/{list}";

    public static FieldNames Of(string database) => ByDatabase.GetOrAdd(database, name => new FieldNames(name));

    public static int Slot(Zone zone, TermList list) => 3 * zone.Number + (int)list;

    public static string Sort(SortField field) => $"sort/{field}";

    public static byte[] RowTerm(int rowId)
    {
        var term = new byte[sizeof(int)];
        BinaryPrimitives.WriteInt32BigEndian(term, rowId);
        return term;
    }
}

/// <summary>Each field's words start at a multiple of the span, so no phrase crosses fields and a position tells its field.</summary>
internal static class WordPositions
{
    /// <summary>More words than fit into the 9,999 bytes of a MARC field.</summary>
    public const int FieldSpan = 8192;

    public static int FieldOf(int position) => position / FieldSpan;

    /// <summary>A record with more fields than positions can tell apart still gets a gap between them.</summary>
    public static int NextField(int position) => position < int.MaxValue / 2 ? (FieldOf(position) + 1) * FieldSpan : position + 1;
}
