using Catalog.Marc.Holdings;

namespace Catalog.Marc.Delivery;

/// <summary>
/// The holdings of a record that is delivered in UNIMARC. They are made from the copies as they are now, since the
/// fields that it came with have old loans, hidden copies and prices.
/// </summary>
internal static class UnimarcHoldings
{
    public static IEnumerable<Field> Of(IEnumerable<Item> copies, IEnumerable<SerialHoldings> serials) =>
        serials.SelectMany(Fields).Concat(copies.Select(FieldOf));

    /// <summary>A 995 as Recommandation 995 and Koha have it. Its $e says what 926 $b does.</summary>
    private static Field FieldOf(Item copy) => Field.Of(
        "995", ' ', ' ',
        ('b', copy.Library),
        ('c', copy.Library),
        ('e', copy.CurrentLocation is { Length: > 0 } place ? place : ItemField.UnknownShelf),
        ('f', copy.Barcode),
        ('k', copy.CallNumber),
        ('l', copy.Enumeration),
        ('n', copy.DueDate),
        ('r', copy.Type),
        ('u', copy.Note));

    /// <summary>A 955 for each statement, with its text in $r as Sudoc has it.</summary>
    private static IEnumerable<Field> Fields(SerialHoldings run)
    {
        var texts = run.Statements.Select(statement => statement.Labelled).DefaultIfEmpty("");
        return texts.Select(text =>
            Field.Of("955", ' ', ' ', ('c', run.Library), ('d', run.Location), ('e', run.CallNumber), ('r', text)));
    }
}
