using Catalog.Index.Storage;

namespace Catalog.Services.Mail;

/// <summary>How many letters one patron can cause from the web, whatever their kind and whoever gets them.</summary>
internal static class LetterLimit
{
    public const int MostInAnHour = 20;

    /// <summary>Counts the letters, in the transaction that queues them.</summary>
    /// <returns>False when they would pass the limit. Nothing is then counted.</returns>
    public static bool TryCount(Connection connection, string patronId, int letters, DateTimeOffset now)
    {
        // Rows from a time when the clock was ahead would otherwise count until that time comes.
        connection.Execute(
            "DELETE FROM caused_letters WHERE at <= ? OR at > ?",
            now.AddHours(-1).ToUnixTimeSeconds(), now.AddHours(1).ToUnixTimeSeconds());
        if (connection.Number("SELECT count(*) FROM caused_letters WHERE patron = ?", patronId) + letters > MostInAnHour)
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
