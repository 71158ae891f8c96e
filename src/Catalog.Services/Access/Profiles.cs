using Catalog.Index;
using Catalog.Index.Changes;
using Catalog.Index.Loading;
using Catalog.Index.Queries;
using Catalog.Index.Queries.Find;
using Catalog.Index.Storage;
using Catalog.Index.Tables;
using Catalog.Index.Viewing;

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
            throw new Catalog.Marc.CatalogException(
                $"{table.Name}: the column \"{misspelt}\" looks like a denial or a permission, but is none of Z61. "
                + "See: bathserver profile export");
        }

        return catalogue.Store.Write(Signal.Access, connection => table.Import(row => Save(connection, ProfileLayout.Read(row))));

        static bool IsRestriction(string heading) =>
            heading.Contains("denied", StringComparison.OrdinalIgnoreCase)
            || heading.Contains("permis", StringComparison.OrdinalIgnoreCase);
    }

    /// <exception cref="RowException">It says which field is wrong, and why.</exception>
    public Outcome Save(UserProfile profile) => catalogue.Store.Write(Signal.Access, connection => Save(connection, profile));

    public bool Delete(string id) => catalogue.Store.Write(Signal.Access, connection => ProfileTable.Delete(connection, id));

    /// <summary>Z61-USER-LIBRARY keeps a profile to the staff of that library, and administrators.</summary>
    public bool MayEdit(Patron patron, UserProfile profile) => patron.IsAdmin || (patron.IsStaff && (profile.UserLibrary.Length == 0
        || new[] { patron.Library, catalogue.Settings.Libraries.GetValueOrDefault(patron.Library)?.Administration }
            .Contains(profile.UserLibrary, StringComparer.OrdinalIgnoreCase)));

    private Outcome Save(Connection connection, UserProfile profile)
    {
        Check(profile);
        var earlier = ProfileTable.Find(connection, profile.Id);
        ProfileTable.Save(connection, profile);
        return earlier is null ? Outcome.Added
            : ProfileLayout.Cells(earlier).SequenceEqual(ProfileLayout.Cells(profile)) ? Outcome.Unchanged
            : Outcome.Updated;
    }

    private void Check(UserProfile profile)
    {
        foreach (var (place, denial) in profile.Denials)
        {
            Check(place, denial);
        }

        var fault = profile switch
        {
            { Id: "" } => "id is empty.",
            _ when profile.Id.Count('.') == 3 && System.Net.IPAddress.TryParse(profile.Id, out var address) =>
                $"id {profile.Id} would match no station. Write an address as twelve digits: {Station.ProfileIds(address).First()}.",
            { Base.Length: > 0 } when catalogue.Names.Find(profile.Base) is null => NoSuchBase("base", profile.Base),
            _ when profile.Language.Length != 3 || !profile.Language.All(char.IsAsciiLetter) =>
                $"con_lng is \"{profile.Language}\", but must be three letters, such as ENG or FRE.",
            { LinesPerPage: < 0 or > 99 } or { AutoFull: < 0 or > 99 } => "short_no_lines and auto_full must be from 0 to 99.",
            { ShortFormat: < 0 or > 999 } => "short_format must be from 0 to 999.",
            { MostSaved: < 0 or > 999_999 } => "max_save_mail_files must be from 0 to 999999.",
            _ => null,
        };
        if (fault is not null)
        {
            throw new RowException(fault);
        }
    }

    private void Check(int place, Denial denial)
    {
        var entry = denial.Base.Length == 0
            ? throw new RowException($"denied_command_{place} needs a database or base in denied_library_{place}.")
            : catalogue.Names.Find(denial.Base) ?? throw new RowException(NoSuchBase($"denied_library_{place}", denial.Base));
        try
        {
            var command = denial.Command.Length == 0 ? new AllRecords() : FindParser.Parse(denial.Command, catalogue.AccessPoints);
            catalogue.Unrestricted.Check(catalogue.Unrestricted.Scope(entry.Database), command);
        }
        catch (QueryException fault)
        {
            throw new RowException($"denied_command_{place}: {fault.Message}");
        }
    }

    private string NoSuchBase(string column, string name) =>
        $"{column}: there is no database or base {name}. There are {string.Join(", ", catalogue.Names.All.Select(entry => entry.Name))}.";
}
