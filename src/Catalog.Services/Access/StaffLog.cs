using Catalog.Index.Storage;

namespace Catalog.Services.Access;

/// <summary>One thing that somebody did, or was refused.</summary>
/// <param name="Library">Where they worked at the time.</param>
/// <param name="Action">One of the constants of <see cref="StaffLog"/>.</param>
/// <param name="Subject">The file, profile, request or account.</param>
internal sealed record StaffAction(string Who, string Library, string Action, string Subject)
{
    public long Number { get; init; }

    public DateTimeOffset At { get; init; }

    public bool IsRefused { get; init; }

    /// <summary>What changed, or why it was refused.</summary>
    public IReadOnlyList<string> Details { get; init; } = [];

    public static StaffAction By(Patron staff, string action, string subject) =>
        new(staff.Id, staff.Library, action, subject);

    /// <summary>Whoever runs a command is known only by their account on the host.</summary>
    public static StaffAction ByCommand(string action, string subject) =>
        new($"{Environment.UserName} (command line)", "", action, subject);
}

/// <summary>The record of who did what. It keeps the latest entries only.</summary>
internal static class StaffLog
{
    public const string Upload = "upload";
    public const string SaveProfile = "profile save";
    public const string DeleteProfile = "profile delete";
    public const string ImportProfiles = "profile import";
    public const string ImportPatrons = "patron import";
    public const string SetStaff = "patron staff";
    public const string CloseRequest = "request close";

    /// <summary>Of what was done, and as many again of refusals, so that refusals cannot push the deeds out.</summary>
    public const int MostKept = 5000;

    private const int LongestName = 200;
    private const int LongestDetails = 8000;

    public static void Add(Connection connection, StaffAction entry)
    {
        var details = string.Join('\n', entry.Details.Select(line => line.ReplaceLineEndings(" ")));
        connection.Execute(
            "INSERT INTO staff_log VALUES (NULL, unixepoch(), ?, ?, ?, ?, ?, ?)",
            Cut(entry.Who, LongestName), Cut(entry.Library, LongestName), entry.Action, Cut(entry.Subject, LongestName),
            entry.IsRefused, Cut(details, LongestDetails));
        connection.Execute(
            """
            DELETE FROM staff_log WHERE refused = ?1
                AND id <= (SELECT id FROM staff_log WHERE refused = ?1 ORDER BY id DESC LIMIT 1 OFFSET ?2)
            """,
            entry.IsRefused, MostKept);
    }

    /// <summary>The entries before the one with that number, the newest first, read only as they are wanted.</summary>
    public static IEnumerable<StaffAction> Before(Connection connection, long number) =>
        connection.Each("SELECT * FROM staff_log WHERE id < ? ORDER BY id DESC", Read, number);

    private static StaffAction Read(Row row) => new(row.Text(2), row.Text(3), row.Text(4), row.Text(5))
    {
        Number = row.Number(0),
        At = DateTimeOffset.FromUnixTimeSeconds(row.Number(1)),
        IsRefused = row.Flag(6),
        Details = row.Text(7).Split('\n', StringSplitOptions.RemoveEmptyEntries),
    };

    private static string Cut(string text, int longest) =>
        text.Length <= longest ? text : $"{string.Concat(text.EnumerateRunes().Take(longest))}…";
}
