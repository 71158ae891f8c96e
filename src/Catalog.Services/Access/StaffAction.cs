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
