using Catalog.Index.Storage;

namespace Catalog.Services.Access;

/// <summary>The stored patrons, and their display preferences.</summary>
internal static class PatronTable
{
    public static Patron? Find(Connection connection, string id) =>
        connection.First("SELECT * FROM patrons WHERE id = ?", Read, id);

    /// <summary>The patrons who name that profile, and have none of their own.</summary>
    public static List<Patron> MembersOf(Connection connection, string profile) => connection.All(
        """
        SELECT * FROM patrons
        WHERE profile = ?1 COLLATE NOCASE AND id <> ?1 AND id NOT IN (SELECT id FROM profiles) ORDER BY id
        """,
        Read, profile);

    public static HashSet<string> NamedProfiles(Connection connection) => connection
        .All("SELECT DISTINCT profile FROM patrons", row => row.Text(0))
        .ToHashSet(StringComparer.OrdinalIgnoreCase);

    /// <summary>The library in the patron's record, else the owner of the profile that it names, else blank.</summary>
    public static string LibraryOf(Connection connection, Patron patron) => patron.Library.Length > 0
        ? patron.Library
        : ProfileTable.Find(connection, patron.Profile)?.UserLibrary ?? "";

    public static bool AnyHasPassword(Connection connection) =>
        connection.Number("SELECT 1 FROM patrons WHERE password IS NOT NULL") == 1;

    // An upsert and not REPLACE, so that only a real deletion sets off the triggers that remove a patron's belongings.
    public static void Save(Connection connection, Patron patron) => connection.Execute(
        """
        INSERT INTO patrons VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?) ON CONFLICT (id) DO UPDATE SET
            name = ?2, email = ?3, address = ?4, profile = ?5, password = ?6, staff = ?7, admin = ?8, library = ?9
        """,
        patron.Id, patron.Name, patron.Email, patron.Address, patron.Profile,
        patron.PasswordHash, patron.IsStaff, patron.IsAdmin, patron.Library);

    public static bool Delete(Connection connection, string id) =>
        connection.Execute("DELETE FROM patrons WHERE id = ?", id) > 0;

    public static Preferences PreferencesOf(Connection connection, string id) =>
        connection.First("SELECT * FROM preferences WHERE patron = ?", ReadPreferences, id) ?? new Preferences();

    public static int Save(Connection connection, string id, Preferences chosen) => connection.Execute(
        "INSERT OR REPLACE INTO preferences VALUES (?, ?, ?, ?, ?, ?, ?, ?)",
        id, chosen.LinesPerPage, chosen.AutoFull, chosen.ShortFormat, chosen.Language, chosen.SubLibrary,
        chosen.AuthorityNotes, chosen.SortOrder);

    private static Patron Read(Row row) => new(row.Text(0))
    {
        Name = row.Text(1),
        Email = row.Text(2),
        Address = row.Text(3),
        Profile = row.Text(4),
        PasswordHash = row.TextOrNull(5),
        IsStaff = row.Flag(6),
        IsAdmin = row.Flag(7),
        Library = row.Text(8),
    };

    private static Preferences ReadPreferences(Row row) => new()
    {
        LinesPerPage = NumberOrNull(row, 1),
        AutoFull = NumberOrNull(row, 2),
        ShortFormat = NumberOrNull(row, 3),
        Language = row.TextOrNull(4),
        SubLibrary = row.TextOrNull(5),
        AuthorityNotes = row.IsNull(6) ? null : row.Flag(6),
        SortOrder = row.TextOrNull(7),
    };

    private static int? NumberOrNull(Row row, int column) => row.IsNull(column) ? null : (int)row.Number(column);
}
