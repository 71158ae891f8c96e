using Catalog.Index.Storage;

namespace Catalog.Services.Access;

/// <summary>The stored patrons, and their display preferences.</summary>
internal static class PatronTable
{
    private const string Columns = "id, name, email, address, profile, password, staff, admin, library";
    private const string Select = $"SELECT {Columns} FROM patrons";

    private const string PreferenceColumns =
        "patron, lines_per_page, auto_full, short_format, language, sub_library, authority_notes, sort_order";

    public static Patron? Find(Connection connection, string id) =>
        connection.First($"{Select} WHERE id = ?", Read, id);

    /// <summary>The patrons who name that profile, and have none of their own.</summary>
    public static List<Patron> MembersOf(Connection connection, string profile) => connection.All(
        $"""
        {Select}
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
        $"""
        INSERT INTO patrons ({Columns}) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?) ON CONFLICT (id) DO UPDATE SET
            name = ?2, email = ?3, address = ?4, profile = ?5, password = ?6, staff = ?7, admin = ?8, library = ?9
        """,
        patron.Id, patron.Name, patron.Email, patron.Address, patron.Profile,
        patron.PasswordHash, patron.IsStaff, patron.IsAdmin, patron.Library);

    public static bool Delete(Connection connection, string id) =>
        connection.Execute("DELETE FROM patrons WHERE id = ?", id) > 0;

    public static Preferences PreferencesOf(Connection connection, string id) =>
        connection.First($"SELECT {PreferenceColumns} FROM preferences WHERE patron = ?", ReadPreferences, id)
        ?? new Preferences();

    public static int Save(Connection connection, string id, Preferences chosen) => connection.Execute(
        $"""
        INSERT INTO preferences ({PreferenceColumns}) VALUES (?, ?, ?, ?, ?, ?, ?, ?)
        ON CONFLICT (patron) DO UPDATE SET
            patron = ?1, lines_per_page = ?2, auto_full = ?3, short_format = ?4, language = ?5, sub_library = ?6,
            authority_notes = ?7, sort_order = ?8
        """,
        id, chosen.LinesPerPage, chosen.AutoFull, chosen.ShortFormat, chosen.Language, chosen.SubLibrary,
        chosen.AuthorityNotes, chosen.SortOrder);

    private static Patron Read(Row row) => new(row.Text(Column.Id))
    {
        Name = row.Text(Column.Name),
        Email = row.Text(Column.Email),
        Address = row.Text(Column.Address),
        Profile = row.Text(Column.Profile),
        PasswordHash = row.TextOrNull(Column.Password),
        IsStaff = row.Flag(Column.Staff),
        IsAdmin = row.Flag(Column.Admin),
        Library = row.Text(Column.Library),
    };

    private static Preferences ReadPreferences(Row row) => new()
    {
        LinesPerPage = NumberOrNull(row, PreferenceColumn.LinesPerPage),
        AutoFull = NumberOrNull(row, PreferenceColumn.AutoFull),
        ShortFormat = NumberOrNull(row, PreferenceColumn.ShortFormat),
        Language = row.TextOrNull(PreferenceColumn.Language),
        SubLibrary = row.TextOrNull(PreferenceColumn.SubLibrary),
        AuthorityNotes = FlagOrNull(row, PreferenceColumn.AuthorityNotes),
        SortOrder = row.TextOrNull(PreferenceColumn.SortOrder),
    };

    private static int? NumberOrNull(Row row, int column) => row.IsNull(column) ? null : (int)row.Number(column);

    private static bool? FlagOrNull(Row row, int column) => row.IsNull(column) ? null : row.Flag(column);

    /// <summary>The places of the columns in <see cref="Columns"/>.</summary>
    private static class Column
    {
        public const int Id = 0;
        public const int Name = 1;
        public const int Email = 2;
        public const int Address = 3;
        public const int Profile = 4;
        public const int Password = 5;
        public const int Staff = 6;
        public const int Admin = 7;
        public const int Library = 8;
    }

    /// <summary>The places of the columns in <see cref="PreferenceColumns"/>.</summary>
    private static class PreferenceColumn
    {
        public const int Patron = 0;
        public const int LinesPerPage = 1;
        public const int AutoFull = 2;
        public const int ShortFormat = 3;
        public const int Language = 4;
        public const int SubLibrary = 5;
        public const int AuthorityNotes = 6;
        public const int SortOrder = 7;
    }
}
