using Catalog.Index.Loading;
using Catalog.Index.Storage;

namespace Catalog.Services.Access;

/// <summary>What an import of patrons or profiles has to tell its user, and what it leaves in the staff log.</summary>
internal sealed class ImportNotes
{
    private const int MostWarnings = 50;
    private const int MostNamed = 5;
    private const int MostChanges = 100;

    private readonly Dictionary<string, List<string>> idsByWarning = [];
    private readonly List<string> changes = [];

    /// <summary>Rows that draw the same warning share one line.</summary>
    /// <param name="noun">What the ids are of: "Patrons".</param>
    public void Warn(string warning, string noun, string id)
    {
        var line = $"{warning} {noun}:";
        if (!idsByWarning.TryGetValue(line, out var ids))
        {
            ids = [];
            idsByWarning.Add(line, ids);
        }

        ids.Add(id);
    }

    /// <summary>Notes a change of who may see or do what.</summary>
    public void Record(string change) => changes.Add(change);

    /// <summary>Adds the warnings to the report, and logs the import if it has changed anybody's rights.</summary>
    public void Finish(Connection connection, StaffAction action, LoadReport report)
    {
        var warnings = idsByWarning.Select(pair => $"{pair.Key} {NameSome(pair.Value)}.").ToList();
        report.Warnings.AddRange(Shortened(warnings, MostWarnings, "warnings"));
        if (changes.Count > 0)
        {
            string[] details = [report.Summary().First(), .. Shortened(changes, MostChanges, "changes")];
            StaffLog.Add(connection, action with { Details = details });
        }
    }

    private static string NameSome(List<string> ids)
    {
        var distinct = ids.Distinct().ToList();
        var named = string.Join(", ", distinct.Take(MostNamed));
        return distinct.Count <= MostNamed ? named : $"{named} and {distinct.Count - MostNamed:N0} more";
    }

    private static List<string> Shortened(List<string> lines, int most, string noun) =>
        lines.Count <= most ? lines : [.. lines.Take(most), $"There are {lines.Count - most:N0} more such {noun}."];
}
