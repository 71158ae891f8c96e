using Catalog.Engine.Schema;
using Catalog.Index.AccessPoints;
using static Testing.Records;

namespace Catalog.Engine.Tests.Writing;

/// <summary>Documents to write in tests.</summary>
internal static class Documents
{
    private const string MainDatabase = "main";

    // Words at the lengths where a term's prefix and key change their form, and some that share many bytes.
    private static readonly string[] Vocabulary =
    [
        "a", "of", "sea", "tide", "tides", "tidal", "harbour", "harbours", "harbourmaster", "harbourmasters",
        "oceanography", "oceanographic", "море", "海", "1995", "l'art", "U.S.A.",
        new string('x', 199), new string('x', 230),
    ];

    public static IndexDocument Titled(int rowId, string title) =>
        Of(rowId, changed: rowId, MainDatabase, $"245 00 $a{title}");

    /// <summary>The version of a record that takes it out of the index.</summary>
    public static IndexDocument Withdrawn(int rowId) => new(rowId, Changed: rowId, MainDatabase, Record: null);

    /// <summary>So many records, with row ids from <paramref name="first"/> on.</summary>
    public static IndexDocument[] Numbered(int count, int first = 1) =>
        [.. Enumerable.Range(first, count).Select(rowId => Titled(rowId, $"Tide tables {rowId}"))];

    /// <summary>A journal of changes in two databases. Some replace or withdraw an earlier record.</summary>
    public static IndexDocument[] RandomChanges(Random random, int count)
    {
        var changes = new IndexDocument[count];
        var topRow = 0;
        for (var change = 0; change < count; change++)
        {
            var isNew = topRow == 0 || !OneIn(random, 4);
            if (isNew)
            {
                topRow++;
            }

            var rowId = isNew ? topRow : random.Next(1, topRow + 1);
            var database = rowId % 5 == 0 ? "branch" : MainDatabase;
            var isWithdrawn = !isNew && OneIn(random, 3);
            changes[change] = isWithdrawn ? Withdrawn(rowId) : Of(rowId, change, database, RandomFields(random));
        }

        return changes;
    }

    private static IndexDocument Of(int rowId, long changed, string database, params string[] fields)
    {
        var id = $"r{rowId}";
        return new IndexDocument(rowId, changed, database, new IndexedRecord(id, Book(id, fields), [], []));
    }

    private static string[] RandomFields(Random random)
    {
        // Now and then one record has a word more often than a block of postings holds.
        var repeats = OneIn(random, 50) ? 300 : 1;
        string[] possible =
        [
            Fixed(year: $"{random.Next(1990, 2000)}"),
            $"020 __ $a{random.Next(1000):0000000000}",
            $"100 1_ $a{RandomText(random)}",
            $"245 00 $aTide {RandomText(random)}",
            $"246 3_ $a{RandomText(random)}",
            "500 __ $a...",
            $"500 __ $a{string.Join(' ', Enumerable.Repeat("sea", repeats))}",
            $"650 _0 $a{RandomText(random)}$x{RandomText(random)}",
        ];
        return Array.FindAll(possible, _ => !OneIn(random, 4));
    }

    private static string RandomText(Random random)
    {
        var words = random.GetItems(Vocabulary, length: random.Next(1, 6));
        return $"{string.Join(' ', words)} w{random.Next(200)}";
    }

    private static bool OneIn(Random random, int odds) => random.Next(odds) == 0;
}
