using Catalog.Index.Storage;
using Catalog.Index.Viewing;

namespace Catalog.Services.Access;

/// <summary>The stored user profiles, and their denials.</summary>
internal static class ProfileTable
{
    private const string Columns = """
        id, lines_per_page, auto_full, short_format,
        short_tags, base, language, user_library,
        sub_library, permissions, most_saved, authority_notes
        """;

    private const string Select = $"SELECT {Columns} FROM profiles";

    public static UserProfile? Find(Connection connection, string id)
    {
        var profile = connection.First($"{Select} WHERE id = ?", Read, id);
        return profile is null ? null : WithDenials(connection, profile);
    }

    public static List<UserProfile> All(Connection connection) => connection
        .All($"{Select} ORDER BY id", Read)
        .ConvertAll(profile => WithDenials(connection, profile));

    public static IEnumerable<string> StationIds(Connection connection) => connection
        .All("SELECT id FROM profiles WHERE id NOT IN (SELECT id FROM patrons)", row => row.Text(0))
        .Where(Station.IsProfileId);

    public static void Save(Connection connection, UserProfile profile)
    {
        Delete(connection, profile.Id);
        connection.Execute(
            $"INSERT INTO profiles ({Columns}) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
            profile.Id, profile.LinesPerPage, profile.AutoFull, profile.ShortFormat,
            profile.ShortTags, profile.Base, profile.Language, profile.UserLibrary,
            profile.SubLibrary, (long)profile.Permissions, profile.MostSaved, profile.AuthorityNotes);
        foreach (var (place, denial) in profile.Denials)
        {
            connection.Execute(
                "INSERT INTO denials (profile, place, base, command) VALUES (?, ?, ?, ?)",
                profile.Id, place, denial.Base, denial.Command);
        }
    }

    public static bool Delete(Connection connection, string id)
    {
        connection.Execute("DELETE FROM denials WHERE profile = ?", id);
        return connection.Execute("DELETE FROM profiles WHERE id = ?", id) > 0;
    }

    private static UserProfile WithDenials(Connection connection, UserProfile profile) => profile with
    {
        Denials = connection.All(
            "SELECT place, base, command FROM denials WHERE profile = ? ORDER BY place",
            row => ((int)row.Number(0), new Denial(row.Text(1), row.Text(2))), profile.Id),
    };

    private static UserProfile Read(Row row) => new(row.Text(Column.Id))
    {
        LinesPerPage = (int)row.Number(Column.LinesPerPage),
        AutoFull = (int)row.Number(Column.AutoFull),
        ShortFormat = (int)row.Number(Column.ShortFormat),
        ShortTags = row.Text(Column.ShortTags),
        Base = row.Text(Column.Base),
        Language = row.Text(Column.Language),
        UserLibrary = row.Text(Column.UserLibrary),
        SubLibrary = row.Text(Column.SubLibrary),
        Permissions = (Permissions)row.Number(Column.Permissions),
        MostSaved = (int)row.Number(Column.MostSaved),
        AuthorityNotes = row.Flag(Column.AuthorityNotes),
    };

    /// <summary>The places of the columns in <see cref="Columns"/>.</summary>
    private static class Column
    {
        public const int Id = 0;
        public const int LinesPerPage = 1;
        public const int AutoFull = 2;
        public const int ShortFormat = 3;
        public const int ShortTags = 4;
        public const int Base = 5;
        public const int Language = 6;
        public const int UserLibrary = 7;
        public const int SubLibrary = 8;
        public const int Permissions = 9;
        public const int MostSaved = 10;
        public const int AuthorityNotes = 11;
    }
}
