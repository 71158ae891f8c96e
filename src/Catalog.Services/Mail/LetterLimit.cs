using Catalog.Index.Storage;

namespace Catalog.Services.Mail;

/// <summary>How many letters one patron can cause from the web, whatever their kind and whoever gets them.</summary>
internal static class LetterLimit
{
    public const int MostInAnHour = 20;

    /// <summary>How many more the patron can cause now.</summary>
    public static long Left(Connection connection, string patronId, DateTimeOffset now)
    {
        // Rows from a time when the clock was ahead do not count, or they would until that time comes.
        var caused = CausedLetterTable.Count(connection, patronId, after: now.AddHours(-1), upTo: now.AddHours(1));
        return MostInAnHour - caused;
    }

    /// <summary>Counts the letters, in the transaction that queues them.</summary>
    /// <returns>False when they would pass the limit. Nothing is then counted.</returns>
    public static bool TryCount(Connection connection, string patronId, int letters, DateTimeOffset now)
    {
        CausedLetterTable.DeleteUpTo(connection, now.AddHours(-1));
        if (letters > 0 && letters > Left(connection, patronId, now))
        {
            return false;
        }

        for (var i = 0; i < letters; i++)
        {
            CausedLetterTable.Add(connection, patronId, now);
        }

        return true;
    }
}
