using Serilog;

namespace Catalog.Index.Storage;

/// <summary>A fault that the program recovered from by itself.</summary>
internal sealed record Mishap(DateTimeOffset At, string Message);

/// <summary>The last mishap under each condition. The store keeps it, since a log line is soon passed.</summary>
internal static class Mishaps
{
    // The conditions under which they are shown.
    public const string Store = "store";
    public const string Index = "index";
    public const string Clock = "clock";

    /// <summary>Logs a mishap, and keeps it in the place of that condition's last one.</summary>
    public static void Note(Connection connection, string condition, DateTimeOffset at, string message)
    {
        Log.Warning("{Mishap}", message);
        connection.Execute(
            """
            INSERT INTO mishaps (condition, at, message) VALUES (?, ?, ?)
            ON CONFLICT (condition) DO UPDATE SET at = ?2, message = ?3
            """,
            condition, at.ToUnixTimeSeconds(), message);
    }

    public static Mishap? Last(Connection connection, string condition) => connection.First(
        "SELECT at, message FROM mishaps WHERE condition = ?",
        row => new Mishap(DateTimeOffset.FromUnixTimeSeconds(row.Number(0)), row.Text(1)),
        condition);
}
