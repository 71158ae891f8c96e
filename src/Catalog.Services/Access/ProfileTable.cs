using Catalog.Index.Storage;
using Catalog.Index.Viewing;

namespace Catalog.Services.Access;

/// <summary>The stored user profiles, and their denials.</summary>
internal static class ProfileTable
{
    public static UserProfile? Find(Connection connection, string id)
    {
        var profile = connection.First("SELECT * FROM profiles WHERE id = ?", Read, id);
        return profile is null ? null : WithDenials(connection, profile);
    }

    public static List<UserProfile> All(Connection connection) => connection
        .All("SELECT * FROM profiles ORDER BY id", Read)
        .ConvertAll(profile => WithDenials(connection, profile));

    public static IEnumerable<string> StationIds(Connection connection) => connection
        .All("SELECT id FROM profiles WHERE id NOT IN (SELECT id FROM patrons)", row => row.Text(0))
        .Where(Station.IsProfileId);

    public static void Save(Connection connection, UserProfile profile)
    {
        Delete(connection, profile.Id);
        connection.Execute(
            "INSERT INTO profiles VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
            profile.Id, profile.LinesPerPage, profile.AutoFull, profile.ShortFormat,
            profile.ShortTags, profile.Base, profile.Language, profile.UserLibrary,
            profile.SubLibrary, (long)profile.Permissions, profile.MostSaved, profile.AuthorityNotes);
        foreach (var (place, denial) in profile.Denials)
        {
            connection.Execute(
                "INSERT INTO denials VALUES (?, ?, ?, ?)", profile.Id, place, denial.Base, denial.Command);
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

    private static UserProfile Read(Row row) => new(row.Text(0))
    {
        LinesPerPage = (int)row.Number(1),
        AutoFull = (int)row.Number(2),
        ShortFormat = (int)row.Number(3),
        ShortTags = row.Text(4),
        Base = row.Text(5),
        Language = row.Text(6),
        UserLibrary = row.Text(7),
        SubLibrary = row.Text(8),
        Permissions = (Permissions)row.Number(9),
        MostSaved = (int)row.Number(10),
        AuthorityNotes = row.Flag(11),
    };
}
