using Catalog.Marc;
using Catalog.Marc.Unimarc;

namespace Catalog.Index.Loading;

/// <summary>Says how many records of a load were UNIMARC, and which of their fields MARC 21 has no place for.</summary>
internal sealed class UnimarcRemarks
{
    private readonly SortedSet<string> tagsNotCarried = new(StringComparer.Ordinal);
    private long records;

    /// <param name="served">The fields of the original that are served.</param>
    public void Note(MarcRecord served)
    {
        records++;
        tagsNotCarried.UnionWith(served.Fields.Select(field => field.Tag).Where(tag => !Crosswalk.Carries(tag)));
    }

    public void AddTo(LoadReport report)
    {
        if (records == 0)
        {
            return;
        }

        var rest = tagsNotCarried.Count == 0
            ? ""
            : $" These tags are served only in UNIMARC, and are not searched: {string.Join(' ', tagsNotCarried)}.";
        report.Notes.Add(
            $"UNIMARC: {LoadReport.Counted(records, "record")}, kept as given and converted to MARC 21.{rest}");
    }
}
