using Catalog.Index.AccessPoints;
using Catalog.Marc;

namespace Catalog.Index.Changes;

/// <summary>Compares two records that claim the same id or number.</summary>
internal static class Likeness
{
    /// <summary>The agency whose number the 001 is. Empty when the record does not say.</summary>
    public static string Agency(MarcRecord record) => record.First("003")?.Text.Trim() ?? "";

    public static bool HaveSameAgency(MarcRecord one, MarcRecord other) =>
        Agency(one).Equals(Agency(other), StringComparison.OrdinalIgnoreCase);

    /// <summary>False for a stub, such as some systems send to delete a record.</summary>
    public static bool HasTitle(MarcRecord record) => Title(record, "ab").Length > 0;

    /// <summary>Whether they differ at most in the subtitle, or in case, accents and punctuation.</summary>
    public static bool HaveSameTitle(MarcRecord one, MarcRecord other) =>
        Title(one, "anp") == Title(other, "anp") || Title(one, "abnp") == Title(other, "abnp");

    /// <summary>Those subfields of the 245, or of an authority record's heading, folded.</summary>
    private static string Title(MarcRecord record, string codes)
    {
        var fields = record.Kind == RecordKind.Authority
            ? record.Fields.Where(field => field.Tag is ['1', _, _])
            : record.All("245");
        return Folding.FoldWithoutSpaces(string.Join(' ', fields.Select(field => field.Join(codes))));
    }
}
