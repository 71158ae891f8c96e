using System.Text;
using Catalog.Marc.Text;

namespace Catalog.Index.Tables;

/// <summary>
/// The columns of one kind of table. If each has a width, the table may also come in Aleph's fixed-width layout.
/// </summary>
public sealed class TableLayout
{
    private readonly Dictionary<string, int> placeByName = [];
    private readonly Dictionary<string, int> placeBySpelling = [];

    /// <param name="subject">What the rows are, for messages: "patrons".</param>
    /// <param name="prefix">Aleph's name of the table, which a header may put before each column's.</param>
    public TableLayout(string subject, IReadOnlyList<Column> columns, string prefix = "")
    {
        Subject = subject;
        Columns = columns;
        foreach (var (place, column) in columns.Index())
        {
            placeByName[column.Name] = place;
            placeBySpelling[Spelling(column.Name)] = place;
            placeBySpelling[Spelling(prefix + column.Name)] = place;
            foreach (var heading in column.OtherHeadings)
            {
                placeBySpelling[Spelling(heading)] = place;
            }
        }
    }

    public string Subject { get; }

    public IReadOnlyList<Column> Columns { get; }

    /// <summary>A row may have nothing but a phrase, such as a title. Elsewhere that is a stray line.</summary>
    internal bool OpensWithProse { get; init; }

    internal bool HasWidths => Columns.All(column => column.Width > 0);

    /// <summary>A row's cells by their columns' names.</summary>
    public Dictionary<string, object?> Named(object?[] cells) =>
        Columns.Select(column => column.Name).Zip(cells).ToDictionary();

    internal int PlaceOf(string name) => placeByName[name];

    /// <summary>The place of the column that a heading names, whatever its case, accents and punctuation.</summary>
    internal int? Recognise(string heading)
    {
        var spelling = Spelling(heading);
        if (placeBySpelling.TryGetValue(spelling, out var place))
        {
            return place;
        }

        var withoutNumber = spelling.AsSpan().TrimEnd("0123456789").ToString();
        var isNumbered = placeBySpelling.TryGetValue(withoutNumber, out place)
            && Columns[place].Repeats == Repeats.Joined;
        return isNumbered ? place : null;
    }

    private static string Spelling(string heading)
    {
        var letters = heading.Where(char.IsLetterOrDigit)
            .Select(letter => Decomposition.Canonical(new Rune(letter))?[0] ?? letter);
        return string.Concat(letters).ToLowerInvariant();
    }
}
