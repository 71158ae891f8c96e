using Catalog.Index.Storage;

namespace Catalog.Services.Access;

/// <summary>Tells what a change to a patron's record does to anybody's rights.</summary>
internal static class PatronChanges
{
    /// <param name="before">Null for a new patron.</param>
    /// <param name="after">Null for a deleted one.</param>
    public static void Note(Connection connection, Patron? before, Patron? after, ImportNotes notes)
    {
        var id = (after ?? before)!.Id;
        if (DescribeStanding(before, after) is { } standing)
        {
            notes.Record($"{id}: {standing}");
        }

        if (DescribeSideEffect(connection, id, before, after) is { } warning)
        {
            notes.Warn(warning, "Patrons", id);
            notes.Record($"{id}: {warning}");
        }
    }

    /// <returns>Null unless a staff account is made, removed, moved, or given a new password.</returns>
    public static string? DescribeStanding(Patron? before, Patron? after)
    {
        if (Standing(before) != Standing(after))
        {
            return $"was {Standing(before)}, is now {Standing(after)}";
        }

        return after is { WorksHere: true } && before?.PasswordHash != after.PasswordHash ? "has a new password" : null;
    }

    private static string Standing(Patron? patron) => patron switch
    {
        { IsAdmin: true } => "an administrator",
        { IsStaff: true, Library: "" } => "staff of no library",
        { IsStaff: true } => $"staff of {patron.Library}",
        _ => "not staff",
    };

    /// <returns>Null unless somebody sheds restrictions, or gets a profile that was not meant for them.</returns>
    private static string? DescribeSideEffect(Connection connection, string id, Patron? before, Patron? after)
    {
        var own = ProfileTable.Find(connection, id);
        if (before is not null && after is not null)
        {
            return own is null ? DescribeMove(connection, before, after) : null;
        }

        if (own is null || !Station.IsProfileId(id))
        {
            return null;
        }

        return after is null
            ? "A deleted patron's profile has an id of digits, so it now applies to stations whose address starts so."
            : "A new patron has the id of a profile that applied to stations, and that is now the patron's alone.";
    }

    /// <returns>Null unless the patron names another profile now, and that lifts restrictions.</returns>
    private static string? DescribeMove(Connection connection, Patron before, Patron after)
    {
        if (before.Profile == after.Profile)
        {
            return null;
        }

        var left = ProfileOf(connection, before);
        var joined = ProfileOf(connection, after);
        var lifted = Restraints.Lifted(left, joined);
        var name = joined.Id.Length > 0 ? joined.Id : "the built-in default";
        return lifted.Count == 0
            ? null
            : $"Moving from the profile {left.Id} to {name} lifts these restrictions: {string.Join("; ", lifted)}.";
    }

    /// <summary>The profile of a patron who has none of their own, at a station that has none either.</summary>
    private static UserProfile ProfileOf(Connection connection, Patron patron) =>
        ProfileTable.Find(connection, patron.Profile)
        ?? ProfileTable.Find(connection, UserProfile.Public)
        ?? UserProfile.BuiltIn;
}
