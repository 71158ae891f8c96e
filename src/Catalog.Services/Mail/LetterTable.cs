using Catalog.Index.Storage;

namespace Catalog.Services.Mail;

/// <summary>The queued letters. One whose next attempt is 0 is due at once.</summary>
internal static class LetterTable
{
    private const string Select = "SELECT id, recipient, queued, attempts, fault FROM letters";

    public static long Count(Connection connection) => connection.Number("SELECT count(*) FROM letters");

    /// <summary>The number of letters that have failed, and wait for another attempt.</summary>
    public static long CountFailed(Connection connection) =>
        connection.Number("SELECT count(*) FROM letters WHERE next_attempt > 0 AND attempts > 0");

    public static List<QueuedLetter> Oldest(Connection connection, int count) =>
        connection.All($"{Select} ORDER BY id LIMIT ?", Read, count);

    public static List<QueuedLetter> Due(Connection connection, DateTimeOffset by) =>
        connection.All($"{Select} WHERE next_attempt <= ? ORDER BY next_attempt, id", Read, by.ToUnixTimeSeconds());

    public static bool AnyDue(Connection connection, DateTimeOffset by) =>
        connection.Number("SELECT 1 FROM letters WHERE next_attempt <= ?", by.ToUnixTimeSeconds()) == 1;

    public static bool AnyDueAfter(Connection connection, DateTimeOffset time) =>
        connection.Number("SELECT 1 FROM letters WHERE next_attempt > ?", time.ToUnixTimeSeconds()) == 1;

    public static byte[] Message(Connection connection, QueuedLetter letter) =>
        connection.First("SELECT message FROM letters WHERE id = ?", row => row.Bytes(0).ToArray(), letter.Id)!;

    public static void Add(Connection connection, Envelope envelope, DateTimeOffset now) => connection.Execute(
        "INSERT INTO letters (recipient, queued, attempts, next_attempt, fault, message) VALUES (?, ?, 0, 0, '', ?)",
        envelope.Recipient, now.ToUnixTimeSeconds(), envelope.Message);

    /// <summary>
    /// Makes due at once the letters that are due after that time, and dates none of them in the future.
    /// </summary>
    /// <returns>The number of those letters.</returns>
    public static int MakeDue(Connection connection, DateTimeOffset dueAfter, DateTimeOffset now) => connection.Execute(
        """
        UPDATE letters SET next_attempt = 0, queued = CASE WHEN queued > ?1 THEN ?1 ELSE queued END
        WHERE next_attempt > ?2
        """,
        now.ToUnixTimeSeconds(), dueAfter.ToUnixTimeSeconds());

    public static void NoteFailure(
        Connection connection, QueuedLetter letter, string fault, DateTimeOffset nextAttempt) => connection.Execute(
        "UPDATE letters SET attempts = attempts + 1, next_attempt = ?, fault = ? WHERE id = ?",
        nextAttempt.ToUnixTimeSeconds(), fault, letter.Id);

    public static void Delete(Connection connection, QueuedLetter letter) =>
        connection.Execute("DELETE FROM letters WHERE id = ?", letter.Id);

    private static QueuedLetter Read(Row row) => new(
        Id: row.Number(Column.Id),
        Recipient: row.Text(Column.Recipient),
        Queued: DateTimeOffset.FromUnixTimeSeconds(row.Number(Column.Queued)),
        Attempts: (int)row.Number(Column.Attempts),
        Fault: row.Text(Column.Fault));

    /// <summary>The places of the columns in <see cref="Select"/>.</summary>
    private static class Column
    {
        public const int Id = 0;
        public const int Recipient = 1;
        public const int Queued = 2;
        public const int Attempts = 3;
        public const int Fault = 4;
    }
}
