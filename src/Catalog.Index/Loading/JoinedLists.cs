using Catalog.Index.Books;
using Catalog.Marc;
using Catalog.Marc.Holdings;
using Catalog.Marc.Reading;

namespace Catalog.Index.Loading;

/// <summary>Gives a book that is in several lists of one load the copies of them all.</summary>
internal sealed class JoinedLists
{
    private readonly Dictionary<string, List<MarcRecord>> versionsById = [];

    /// <summary>Any other file than a list of books is left unread.</summary>
    public void Add(MarcFile file)
    {
        if (!ReferenceEquals(file.Format, BookList.Format))
        {
            return;
        }

        foreach (var book in file.Records().Select(read => read.Record).OfType<MarcRecord>())
        {
            versionsById.TryAdd(IdOf(book), []);
            versionsById[IdOf(book)].Add(book);
        }
    }

    /// <summary>The same record for each list that has the book, so that none undoes another.</summary>
    public MarcRecord Whole(MarcRecord book)
    {
        if (versionsById.GetValueOrDefault(IdOf(book)) is not { Count: > 1 } versions)
        {
            return book;
        }

        var copies = versions.SelectMany(version => version.Fields).Where(IsCopy).ToList();
        var withBarcodes = copies.Where(copy => copy['p'] is not null)
            .GroupBy(copy => BookRow.WithoutZeros(copy['p']!))
            .Select(alike => alike.OrderBy(copy => copy['p']!.Length).Last());
        List<Field> fields =
        [
            .. versions[^1].Fields.Where(field => !IsCopy(field)),
            .. withBarcodes,
            .. copies.Where(copy => copy['p'] is null),
        ];
        return new MarcRecord(versions[^1].Leader, fields);
    }

    public void AddTo(LoadReport report)
    {
        var joined = versionsById.Values.Where(versions => versions.Count > 1).ToList();
        if (joined.Count > 0)
        {
            var title = joined[0][0].Fields.First(field => field.Tag == "245")['a'];
            report.Warnings.Add(
                $"{LoadReport.Counted(joined.Count, "book")} stood in more than one list, and got the copies of all "
                + "and the description in the last. A barcode that is repeated, with or without leading zeros, "
                + $"is one copy. Example: \"{title}\"");
        }
    }

    private static bool IsCopy(Field field) => field.Tag == ItemField.Tag;

    private static string IdOf(MarcRecord book) => book.Fields[0].Text;
}
