using Catalog.Marc.Reading;
using Catalog.Services.Sources.Oai;

namespace Catalog.Services.Sources.Pulling;

/// <summary>Chooses, of a provider's formats, the one that is MARC and has items.</summary>
internal static class PrefixChoice
{
    /// <summary>FOLIO's. It is taken on its name, since its first page can take minutes.</summary>
    private const string WithHoldings = "marc21_withholdings";

    private static readonly string[] UsualNames = ["marc21", "marcxml"];
    private static readonly string[] MarcSchemas = ["MARC21", "marcxchange"];

    /// <exception cref="SourceException">The provider has no MARC.</exception>
    public static string Choose(OaiProvider provider, PulledSource source, ReadOptions reading)
    {
        var formats = provider.Formats();
        var candidates = formats.Where(IsMarcXml).Select(format => format.Prefix).OrderBy(Rank).ToList();
        if (candidates.Count == 0)
        {
            var offered = provider.WithoutSecrets(string.Join(", ", formats.Select(format => format.Prefix)));
            throw new SourceException(
                $"{provider.Host} offers no MARCXML, but only: {offered}. If one of those is, name it in "
                + $"{source.Key}:Prefix");
        }

        if (candidates.Contains(WithHoldings))
        {
            return WithHoldings;
        }

        // Koha sends items only under the prefixes for which the library has switched them on.
        return candidates.Count == 1 ? candidates[0] : candidates.Find(HasItems) ?? candidates[0];

        bool HasItems(string prefix) =>
            FirstEntries(provider, prefix)
                .SelectMany(entry => EntryRecords.Of(prefix, entry, reading).Records)
                .Any(read => read.Record is { } record && source.Preparer.Prepare(record).Items.Count > 0);
    }

    /// <summary>The old oai_marc has MARC in its name, but is another kind of XML.</summary>
    private static bool IsMarcXml(OaiFormat format) =>
        format.Prefix != "oai_marc"
        && (format.Prefix.Contains("marc", StringComparison.OrdinalIgnoreCase)
            || MarcSchemas.Any(schema => format.Schema.Contains(schema, StringComparison.OrdinalIgnoreCase)));

    private static int Rank(string prefix) => Array.IndexOf(UsualNames, prefix) is >= 0 and var place
        ? place
        : UsualNames.Length;

    /// <summary>The records of the first page that has any. Koha may begin with pages of deletions.</summary>
    private static List<OaiEntry> FirstEntries(OaiProvider provider, string prefix)
    {
        const int MostPages = 20;
        try
        {
            var page = provider.FirstPage(prefix, from: null);
            for (var pages = 1; pages < MostPages && page.Token is not null && !HasRecords(page); pages++)
            {
                page = provider.NextPage(page.Token);
            }

            return page.Entries;
        }
        catch (SourceException fault) when (fault.Code is not null)
        {
            // A format that is announced may yet be refused. If all are, the pull itself will say so.
            return [];
        }

        static bool HasRecords(OaiReply page) => page.Entries.Exists(entry => !entry.IsDeleted);
    }
}
