using System.Net;
using Catalog.Index;
using Catalog.Index.Changes;
using Catalog.Index.Loading;
using Catalog.Index.Queries;
using Catalog.Index.Queries.Find;
using Catalog.Index.Storage;
using Catalog.Index.Tables;
using Catalog.Index.Viewing;
using Catalog.Marc;

namespace Catalog.Services.Access;

/// <summary>The stored user profiles. A change applies to every process's next request.</summary>
public sealed class Profiles(Catalogue catalogue)
{
    public IReadOnlyList<UserProfile> All() => catalogue.Store.Read(ProfileTable.All);

    public UserProfile? Find(string id) => catalogue.Store.Read(connection => ProfileTable.Find(connection, id));

    /// <summary>Each row replaces the profile with its id.</summary>
    public LoadReport Import(TableReader table)
    {
        // A misspelt column would leave a denial or a withheld permission out, unnoticed.
        if (table.UnknownColumns.FirstOrDefault(IsRestriction) is { } misspelt)
        {
            throw new CatalogException(
                $"{table.Name}: the column \"{misspelt}\" looks like a denial or a permission, but is none of Z61. "
                + "See: bathserver profile export");
        }

        return catalogue.Store.Write(Signal.Access, connection =>
        {
            var notes = new ImportNotes();
            var named = PatronTable.NamedProfiles(connection);
            var report = table.Import(row => Import(connection, row, named, notes));
            notes.Finish(connection, StaffAction.ByCommand(StaffLog.ImportProfiles, table.Name), report);
            return report;
        });
    }

    /// <exception cref="RowException">It says which field is wrong, and why.</exception>
    public Outcome Save(UserProfile profile) => catalogue.Store.Write(Signal.Access, connection =>
    {
        Check(connection, profile);
        var earlier = ProfileTable.Find(connection, profile.Id);
        ProfileTable.Save(connection, profile);
        return OutcomeOf(earlier, profile);
    });

    public bool Delete(string id) => catalogue.Store.Write(Signal.Access, connection => ProfileTable.Delete(connection, id));

    /// <summary>Z61-USER-LIBRARY keeps a profile to the staff of that library, and administrators.</summary>
    public bool MayEdit(Patron patron, UserProfile profile) =>
        new StaffPolicy(catalogue, new AccessSettings()).MayEdit(patron, profile);

    /// <summary>Deletes profiles for the command line.</summary>
    /// <returns>For each that existed, what its users get now that all of them are gone.</returns>
    internal List<ProfileRemoval> DeleteAll(string[] ids) => catalogue.Store.Write(Signal.Access, connection =>
    {
        var doomed = ids.Select(id => ProfileTable.Find(connection, id)).OfType<UserProfile>()
            .DistinctBy(profile => profile.Id).ToList();
        doomed.ForEach(profile => ProfileTable.Delete(connection, profile.Id));
        var removals = doomed.ConvertAll(profile => ProfileRemoval.Of(connection, profile));
        foreach (var removal in removals)
        {
            var action = StaffAction.ByCommand(StaffLog.DeleteProfile, removal.Profile.Id);
            StaffLog.Add(connection, action with { Details = removal.ForLog() });
        }

        return removals;
    });

    /// <returns>What is accepted, but may not be what was meant.</returns>
    /// <exception cref="RowException">It says which field is wrong, and why.</exception>
    internal List<string> Check(Connection connection, UserProfile profile)
    {
        List<string> remarks = [];
        foreach (var (place, denial) in profile.Denials)
        {
            Check(place, denial);
            if (catalogue.Names.Find(denial.Base) is null)
            {
                remarks.Add($"{denial.Base} is no database or base, so its command applies to every database.");
            }
        }

        if (FaultIn(profile) is { } fault)
        {
            throw new RowException(fault);
        }

        if (profile.Base.Length > 0 && catalogue.Names.Find(profile.Base) is null)
        {
            // A real Aleph table names Aleph's own base here, and refusing the row would drop its denials.
            remarks.Add(IsForAnybody(connection, profile.Id)
                ? $"The default base {profile.Base} does not exist, so {DatabaseNames.Bibliographic} takes its place."
                : $"The default base {profile.Base} does not exist. It is kept, "
                    + $"since it counts only in a station's profile and in {UserProfile.Public}.");
        }

        return remarks;
    }

    private static bool IsRestriction(string heading) =>
        heading.Contains("denied", StringComparison.OrdinalIgnoreCase)
        || heading.Contains("permis", StringComparison.OrdinalIgnoreCase);

    /// <summary>A station's profile and ALEPH apply without a patron's record.</summary>
    private static bool IsForAnybody(Connection connection, string id) =>
        id.Equals(UserProfile.Public, StringComparison.OrdinalIgnoreCase)
        || (Station.IsProfileId(id) && PatronTable.Find(connection, id) is null);

    private static Outcome OutcomeOf(UserProfile? earlier, UserProfile profile)
    {
        if (earlier is null)
        {
            return Outcome.Added;
        }

        return ProfileLayout.Differences(earlier, profile).Count == 0 ? Outcome.Unchanged : Outcome.Updated;
    }

    private static string? FaultIn(UserProfile profile) => profile switch
    {
        { Id: "" } => "id is empty.",
        _ when profile.Id.Any(char.IsControl) => "id holds a line break, a tab or another control character.",
        _ when profile.Id.Count('.') == 3 && IPAddress.TryParse(profile.Id, out var address) =>
            $"id {profile.Id} would match no station. "
            + $"Write an IPv4 address as twelve digits: {Station.ProfileIds(address).FirstOrDefault("010001235078")}.",
        _ when profile.Language.Length != 3 || !profile.Language.All(char.IsAsciiLetter) =>
            $"con_lng is \"{profile.Language}\", but must be three letters, such as ENG or FRE.",
        { LinesPerPage: < 0 or > 99 } or { AutoFull: < 0 or > 99 } =>
            "short_no_lines and auto_full must be from 0 to 99.",
        { ShortFormat: < 0 or > 999 } => "short_format must be from 0 to 999.",
        { MostSaved: < 0 or > 999_999 } => "max_save_mail_files must be from 0 to 999999.",
        _ => null,
    };

    /// <summary>What a row lifts only because its table has no column for it.</summary>
    private static List<string> LiftedByAbsentColumns(TableRow row, UserProfile earlier, UserProfile profile)
    {
        var cells = ProfileLayout.Layout.Named(ProfileLayout.Cells(earlier));
        var merged = cells.ToDictionary(cell => cell.Key, cell => row[cell.Key] ?? $"{cell.Value}");
        var meant = ProfileLayout.Read(TableRow.Of(ProfileLayout.Layout, merged));
        var lifted = Restraints.Lifted(meant, profile);
        if (meant.UserLibrary != profile.UserLibrary)
        {
            lifted.Add($"user_library {meant.UserLibrary}");
        }

        return lifted;
    }

    /// <param name="named">The ids of the profiles that patrons name.</param>
    private Outcome Import(Connection connection, TableRow row, HashSet<string> named, ImportNotes notes)
    {
        var profile = ProfileLayout.Read(row);
        foreach (var remark in Check(connection, profile))
        {
            notes.Warn(remark, "Profiles", profile.Id);
        }

        var earlier = ProfileTable.Find(connection, profile.Id);
        ProfileTable.Save(connection, profile);
        var outcome = OutcomeOf(earlier, profile);
        if (outcome != Outcome.Unchanged)
        {
            notes.Record($"{profile.Id}: {string.Join("; ", ProfileLayout.Differences(earlier, profile))}");
        }

        // A misspelt id would leave its denials without effect.
        var hasUsers = named.Contains(profile.Id)
            || PatronTable.Find(connection, profile.Id) is not null
            || IsForAnybody(connection, profile.Id);
        if (outcome == Outcome.Added && profile.Denials.Count > 0 && !hasUsers)
        {
            var warning = "No patron has or names this id, and it is no station's, so its denials apply to nobody yet.";
            notes.Warn(warning, "Profiles", profile.Id);
        }

        if (outcome == Outcome.Updated && LiftedByAbsentColumns(row, earlier!, profile) is { Count: > 0 } lifted)
        {
            var warning = "A row replaces the whole profile, and the table has no columns for these restrictions, "
                + $"so they are lifted: {string.Join("; ", lifted)}.";
            notes.Warn(warning, "Profiles", profile.Id);
        }

        return outcome;
    }

    /// <summary>Z61 makes a denied base from its command, so with a command its name need not be known.</summary>
    private void Check(int place, Denial denial)
    {
        if (denial.Base.Length == 0)
        {
            throw new RowException($"denied_command_{place} needs a database or base in denied_library_{place}.");
        }

        var entry = catalogue.Names.Find(denial.Base);
        var hasCommand = !string.IsNullOrWhiteSpace(denial.Command);
        if (entry is null && !hasCommand)
        {
            throw new RowException($"{NoSuchBase($"denied_library_{place}", denial.Base)} "
                + $"Any other name needs a command in denied_command_{place}.");
        }

        try
        {
            var command = hasCommand ? FindParser.Parse(denial.Command, catalogue.AccessPoints) : new AllRecords();
            var scope = catalogue.Unrestricted.Scope(entry?.Database ?? DatabaseNames.Bibliographic);
            catalogue.Unrestricted.Check(scope, command);
        }
        catch (QueryException fault)
        {
            throw new RowException($"denied_command_{place}: {fault.Message}");
        }
    }

    private string NoSuchBase(string column, string name) =>
        $"{column}: there is no database or base {name}. "
        + $"There are {string.Join(", ", catalogue.Names.All.Select(entry => entry.Name))}.";
}
