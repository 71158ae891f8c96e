using Serilog;

namespace Catalog.Index.Storage;

internal sealed record Mishap(DateTimeOffset At, string Message);

/// <summary>What the program has recovered from by itself. A line in the log is soon passed, so the store keeps it too.</summary>
internal static class Mishaps
{
    // The conditions under which they are shown.
    public const string Store = "store";
    public const string Index = "index";
    public const string Clock = "clock";

    public static void Note(Connection connection, string condition, DateTimeOffset at, string message)
    {
        Log.Warning("{Mishap}", message);
        connection.Execute("INSERT OR REPLACE INTO mishaps VALUES (?, ?, ?)", condition, at.ToUnixTimeSeconds(), message);
    }

    public static Mishap? Last(Connection connection, string condition) => connection.First(
        "SELECT at, message FROM mishaps WHERE condition = ?",
        row => new Mishap(DateTimeOffset.FromUnixTimeSeconds(row.Number(0)), row.Text(1)),
        condition);
}
