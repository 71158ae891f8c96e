using Catalog.Index.Storage;

namespace Catalog.Services.Access;

/// <summary>The record of who did what. It keeps the latest entries only.</summary>
internal static class StaffLog
{
    public const string Upload = "upload";
    public const string Update = "update";
    public const string SaveProfile = "profile save";
    public const string DeleteProfile = "profile delete";
    public const string ImportProfiles = "profile import";
    public const string ImportPatrons = "patron import";
    public const string SetStaff = "patron staff";
    public const string CloseRequest = "request close";

    /// <summary>
    /// Of what was done, and as many again of refusals, so that refusals cannot push the deeds out. Updates come by the
    /// thousand from a script, so they too are counted apart.
    /// </summary>
    public const int MostKept = 5000;

    private const int LongestName = 200;
    private const int LongestDetails = 8000;

    /// <summary>Logs the action, with its long texts cut, and drops what is now too old.</summary>
    public static void Add(Connection connection, StaffAction entry)
    {
        var details = string.Join('\n', entry.Details.Select(line => line.ReplaceLineEndings(" ")));
        var shortened = entry with
        {
            Who = Cut(entry.Who, LongestName),
            Library = Cut(entry.Library, LongestName),
            Subject = Cut(entry.Subject, LongestName),
            Details = Cut(details, LongestDetails).Split('\n'),
        };
        StaffLogTable.Add(connection, shortened);
        StaffLogTable.KeepLatest(connection, entry.IsRefused, ofUpdates: entry.Action == Update, MostKept);
    }

    private static string Cut(string text, int longest) =>
        text.Length <= longest ? text : $"{string.Concat(text.EnumerateRunes().Take(longest))}…";
}
