using Catalog.Index.Storage;

namespace Catalog.Services.Mail;

/// <summary>When each patron has caused a letter lately, for the <see cref="LetterLimit"/>.</summary>
internal static class CausedLetterTable
{
    public static long Count(Connection connection, string patronId, DateTimeOffset after, DateTimeOffset upTo) =>
        connection.Number(
            "SELECT count(*) FROM caused_letters WHERE patron = ? AND at > ? AND at <= ?",
            patronId, after.ToUnixTimeSeconds(), upTo.ToUnixTimeSeconds());

    public static void Add(Connection connection, string patronId, DateTimeOffset at) =>
        connection.Execute("INSERT INTO caused_letters VALUES (?, ?)", patronId, at.ToUnixTimeSeconds());

    public static void DeleteUpTo(Connection connection, DateTimeOffset time) =>
        connection.Execute("DELETE FROM caused_letters WHERE at <= ?", time.ToUnixTimeSeconds());
}
