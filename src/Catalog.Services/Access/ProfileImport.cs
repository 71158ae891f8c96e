using Catalog.Index.Changes;
using Catalog.Index.Loading;
using Catalog.Index.Storage;
using Catalog.Index.Tables;
using Catalog.Marc;

namespace Catalog.Services.Access;

/// <summary>One import of a table of profiles, within one transaction.</summary>
internal sealed class ProfileImport(Connection connection, ProfileRules rules)
{
    private readonly ImportNotes notes = new();
    private readonly HashSet<string> namedByPatrons = PatronTable.NamedProfiles(connection);

    /// <summary>A misspelt column would leave a denial or a withheld permission out, unnoticed.</summary>
    /// <exception cref="CatalogException">An unknown column looks like one of those.</exception>
    public static void RefuseMisspeltRestrictions(TableReader table)
    {
        if (table.UnknownColumns.FirstOrDefault(LooksLikeRestriction) is { } misspelt)
        {
            throw new CatalogException(
                $"{table.Name}: the column \"{misspelt}\" looks like a denial or a permission, but is none of Z61. "
                + "See: bathserver profile export");
        }
    }

    /// <param name="earlier">What the profile has replaced; null if it is new.</param>
    public static Outcome OutcomeOf(UserProfile? earlier, UserProfile profile)
    {
        if (earlier is null)
        {
            return Outcome.Added;
        }

        return ProfileLayout.Differences(earlier, profile).Count == 0 ? Outcome.Unchanged : Outcome.Updated;
    }

    public LoadReport Run(TableReader table)
    {
        var report = table.Import(Take);
        notes.Finish(connection, StaffAction.ByCommand(StaffLog.ImportProfiles, table.Name), report);
        return report;
    }

    private static bool LooksLikeRestriction(string heading) =>
        heading.Contains("denied", StringComparison.OrdinalIgnoreCase)
        || heading.Contains("permis", StringComparison.OrdinalIgnoreCase);

    private Outcome Take(TableRow row)
    {
        var profile = ProfileLayout.Read(row);
        foreach (var remark in rules.Check(connection, profile))
        {
            Warn(profile, remark);
        }

        var earlier = ProfileTable.Find(connection, profile.Id);
        ProfileTable.Save(connection, profile);
        var outcome = OutcomeOf(earlier, profile);
        if (outcome == Outcome.Unchanged)
        {
            return outcome;
        }

        notes.Record($"{profile.Id}: {string.Join("; ", ProfileLayout.Differences(earlier, profile))}");
        if (earlier is null)
        {
            WarnIfDenialsApplyToNobody(profile);
        }
        else
        {
            WarnIfAbsentColumnsLift(row, earlier, profile);
        }

        return outcome;
    }

    /// <summary>A misspelt id would leave its denials without effect.</summary>
    private void WarnIfDenialsApplyToNobody(UserProfile profile)
    {
        var hasUsers = namedByPatrons.Contains(profile.Id)
            || PatronTable.Find(connection, profile.Id) is not null
            || ProfileRules.AppliesWithoutPatron(connection, profile.Id);
        if (profile.Denials.Count > 0 && !hasUsers)
        {
            var warning = "No patron has or names this id, and it is no station's, so its denials apply to nobody yet.";
            Warn(profile, warning);
        }
    }

    /// <summary>Names what a row lifts only because its table has no column for it.</summary>
    private void WarnIfAbsentColumnsLift(TableRow row, UserProfile earlier, UserProfile profile)
    {
        var earlierCells = ProfileLayout.Layout.Named(ProfileLayout.Cells(earlier));
        var mergedCells = earlierCells.ToDictionary(cell => cell.Key, cell => row[cell.Key] ?? $"{cell.Value}");
        var ifAbsentColumnsStayed = ProfileLayout.Read(TableRow.Of(ProfileLayout.Layout, mergedCells));
        var lifted = Restraints.Lifted(ifAbsentColumnsStayed, profile);
        if (ifAbsentColumnsStayed.UserLibrary != profile.UserLibrary)
        {
            lifted.Add($"user_library {ifAbsentColumnsStayed.UserLibrary}");
        }

        if (lifted.Count > 0)
        {
            var warning = "A row replaces the whole profile, and the table has no columns for these restrictions, "
                + $"so they are lifted: {string.Join("; ", lifted)}.";
            Warn(profile, warning);
        }
    }

    private void Warn(UserProfile profile, string warning) => notes.Warn(warning, "Profiles", profile.Id);
}
