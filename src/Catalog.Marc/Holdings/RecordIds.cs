using System.IO.Hashing;
using System.Text;

namespace Catalog.Marc.Holdings;

/// <summary>Gives a record an id when it has none, and makes its 001 show the id.</summary>
internal static class RecordIds
{
    /// <summary>
    /// An id made from the fields. It leaves out 005, which changes with every export of some systems.
    /// </summary>
    public static string Derive(IEnumerable<Field> fields)
    {
        var hash = new XxHash3();
        foreach (var field in fields.Where(field => field.Tag is not ("001" or "005")))
        {
            hash.Append(Encoding.ASCII.GetBytes(field.Tag));
            hash.Append(field.Data.Span);
        }

        return $"x{hash.GetCurrentHashAsUInt64():x16}";
    }

    /// <summary>
    /// Makes the id the 001. A 001 that is not the id stays searchable as a 035, which is where MARC 21 keeps another
    /// system's number.
    /// </summary>
    /// <param name="isFormerTaken">Another title has that 001, and a search for it must find that title alone.</param>
    public static void SetControlNumber(List<Field> fields, string id, bool isFormerTaken = false)
    {
        var former = TextOf(fields, "001") ?? "";
        if (former == id)
        {
            return;
        }

        if (former.Length > 0)
        {
            var number = TextOf(fields, "003") is { } agency ? $"({agency}){former}" : former;
            var place = fields.FindLastIndex(field => string.CompareOrdinal(field.Tag, "035") <= 0) + 1;
            fields.Insert(place, Field.Of("035", ' ', ' ', (isFormerTaken ? 'z' : 'a', number)));
            fields.RemoveAll(field => field.Tag == "003");
        }

        fields.RemoveAll(field => field.Tag == "001");
        fields.Insert(0, Field.Control("001", id));
    }

    private static string? TextOf(List<Field> fields, string tag)
    {
        foreach (var field in fields)
        {
            if (field.HasTag(tag))
            {
                return field.Text.Trim();
            }
        }

        return null;
    }
}
