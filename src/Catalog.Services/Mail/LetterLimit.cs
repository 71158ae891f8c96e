using Catalog.Index.Storage;

namespace Catalog.Services.Mail;

/// <summary>How many letters one patron can cause from the web, whatever their kind and whoever gets them.</summary>
internal static class LetterLimit
{
    public const int MostInAnHour = 20;

    // Rows from a time when the clock was ahead do not count, or they would until that time comes.
    public static long Left(Connection connection, string patronId, DateTimeOffset now) =>
        MostInAnHour - connection.Number(
            "SELECT count(*) FROM caused_letters WHERE patron = ? AND at > ? AND at <= ?",
            patronId, now.AddHours(-1).ToUnixTimeSeconds(), now.AddHours(1).ToUnixTimeSeconds());

    /// <summary>Counts the letters, in the transaction that queues them.</summary>
    /// <returns>False when they would pass the limit. Nothing is then counted.</returns>
    public static bool TryCount(Connection connection, string patronId, int letters, DateTimeOffset now)
    {
        connection.Execute("DELETE FROM caused_letters WHERE at <= ?", now.AddHours(-1).ToUnixTimeSeconds());
        if (letters > 0 && letters > Left(connection, patronId, now))
        {
            return false;
        }

        for (var i = 0; i < letters; i++)
        {
            connection.Execute("INSERT INTO caused_letters VALUES (?, ?)", patronId, now.ToUnixTimeSeconds());
        }

        return true;
    }
}
