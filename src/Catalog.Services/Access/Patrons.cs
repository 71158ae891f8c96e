using Catalog.Index.Changes;
using Catalog.Index.Loading;
using Catalog.Index.Storage;
using Catalog.Index.Tables;
using Catalog.Services.Mail;

namespace Catalog.Services.Access;

/// <summary>The stored patrons, and what they have chosen for themselves.</summary>
public sealed class Patrons(Store store, AccessSettings settings)
{
    public const int ShortestPassword = 8;

    public static TableLayout Layout { get; } = new(
        "patrons",
        [
            new("id", Required: true) { IsKey = true }, new("name"), new("email"), new("address"), new("profile"),
            new("password"), new("staff"), new("admin"), new("library"), new("delete"),
        ]);

    public bool AnyHasPassword => store.Read(PatronTable.AnyHasPassword);

    /// <summary>
    /// What to tell whoever has just stored the first password; null when that changes nothing for clients.
    /// </summary>
    public string? FirstPasswordWarning => settings is { RequireLogin: false, UnknownUsersAreAnonymous: false }
        ? "This is the first password. From now on a client that sends an unknown user name is refused, "
            + "and many clients always send one. "
            + "To go on treating them as anonymous, set Access:UnknownUsersAreAnonymous to true."
        : null;

    public Patron? Find(string id) => store.Read(connection => PatronTable.Find(connection, id.Trim()));

    public Preferences PreferencesOf(string id) => store.Read(connection => PatronTable.PreferencesOf(connection, id));

    public void Save(string id, Preferences preferences) =>
        store.Write(Signal.Access, connection => PatronTable.Save(connection, id, preferences));

    /// <summary>Changes that patron, or a new one with that id.</summary>
    /// <param name="password">Null leaves it as it is.</param>
    /// <exception cref="RowException">The email address is none.</exception>
    public Outcome Change(string id, Func<Patron, Patron> change, string? password = null)
    {
        var hash = password is null ? null : Passwords.Hash(password);
        return store.Write(Signal.Access, connection => Change(connection, id, change, hash));
    }

    /// <summary>An absent column stays as it was, and an empty cell clears it. An empty password stays too.</summary>
    public LoadReport Import(TableReader table)
    {
        var hadPasswords = AnyHasPassword;

        // Hashing is slow by design, so it is done on all cores, and before the turn to write is taken.
        var hashes = table.Rows()
            .Where(row => row.IsWhole && row.Filled("password") is not null)
            .AsParallel()
            .ToDictionary(row => row.Line, HashFor);
        var report = store.Write(Signal.Access, connection =>
        {
            var notes = new ImportNotes();
            var imported = table.Import(row => Import(connection, row, hashes.GetValueOrDefault(row.Line), notes));
            notes.Finish(connection, StaffAction.ByCommand(StaffLog.ImportPatrons, table.Name), imported);
            return imported;
        });
        if (!hadPasswords && AnyHasPassword && FirstPasswordWarning is { } warning)
        {
            report.Warnings.Add(warning);
        }

        return report;
    }

    /// <summary>Makes a staff account for the command line, or gives it a new password.</summary>
    /// <param name="library">Null makes a new account an administrator, and leaves an old one as it is.</param>
    internal Patron MakeStaff(string id, string? library, string password)
    {
        var hash = Passwords.Hash(password);
        return store.Write(Signal.Access, connection =>
        {
            // A new password must not promote anybody.
            var earlier = PatronTable.Find(connection, id);
            var isOrdinaryStaff = earlier is { IsStaff: true, IsAdmin: false };
            var staff = (earlier ?? new Patron(id)) with
            {
                IsStaff = true,
                IsAdmin = library is null && !isOrdinaryStaff,
                Library = library?.Trim() ?? earlier?.Library ?? "",
                PasswordHash = hash,
            };
            PatronTable.Save(connection, staff);
            var action = StaffAction.ByCommand(StaffLog.SetStaff, staff.Id);
            StaffLog.Add(connection, action with { Details = [PatronChanges.DescribeStanding(earlier, staff)!] });
            return staff;
        });
    }

    private static Outcome Import(Connection connection, TableRow row, string? hash, ImportNotes notes)
    {
        var id = row.Key("id");
        var before = PatronTable.Find(connection, id);
        if (row.Flag("delete") == true)
        {
            if (!PatronTable.Delete(connection, id))
            {
                return Outcome.NotFound;
            }

            PatronChanges.Note(connection, before, after: null, notes);
            return Outcome.Deleted;
        }

        var outcome = Change(connection, id, patron => Overwrite(patron, row), hash);
        if (outcome != Outcome.Unchanged)
        {
            PatronChanges.Note(connection, before, PatronTable.Find(connection, id), notes);
        }

        if (row.Filled("profile") is { } profile && ProfileTable.Find(connection, profile) is null)
        {
            var warning =
                $"There is no profile {profile} yet, so its patrons get their station's or {UserProfile.Public}.";
            notes.Warn(warning, "Patrons", id);
        }

        return outcome;
    }

    private static Patron Overwrite(Patron patron, TableRow row) => patron with
    {
        Name = row["name"] ?? patron.Name,
        Email = row["email"] ?? patron.Email,
        Address = row["address"] ?? patron.Address,
        Profile = row["profile"] ?? patron.Profile,
        IsStaff = row["staff"] is null ? patron.IsStaff : row.Flag("staff") == true,
        IsAdmin = row["admin"] is null ? patron.IsAdmin : row.Flag("admin") == true,
        Library = row["library"] ?? patron.Library,
    };

    private static Outcome Change(Connection connection, string id, Func<Patron, Patron> change, string? hash)
    {
        var earlier = PatronTable.Find(connection, id);
        var patron = change(earlier ?? new Patron(id)) with { PasswordHash = hash ?? earlier?.PasswordHash };
        MailAddresses.Check("email", patron.Email);
        PatronTable.Save(connection, patron);
        if (earlier is null)
        {
            return Outcome.Added;
        }

        return earlier == patron ? Outcome.Unchanged : Outcome.Updated;
    }

    /// <summary>
    /// The hash of the row's password. The same one keeps its hash, so a nightly import signs nobody out.
    /// </summary>
    private string HashFor(TableRow row)
    {
        var password = row["password"]!;
        var stored = Find(row["id"]!)?.PasswordHash;
        return stored is not null && Passwords.Match(stored, password) ? stored : Passwords.Hash(password);
    }
}
