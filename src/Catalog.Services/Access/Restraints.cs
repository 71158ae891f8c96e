using Catalog.Index.Viewing;

namespace Catalog.Services.Access;

/// <summary>Compares what profiles withhold: their denials, their missing permissions, and their cap.</summary>
internal static class Restraints
{
    /// <summary>What the first profile withholds and the second does not, in the words of Z61's columns.</summary>
    public static List<string> Lifted(UserProfile before, UserProfile after)
    {
        var lifted = LiftedDenials(before, after).ConvertAll(Describe);
        var gained = after.Permissions & ~before.Permissions;
        lifted.AddRange(ProfileLayout.ColumnsOf(gained).Select(column => $"{column} N"));
        if (after.MostSaved > before.MostSaved)
        {
            lifted.Add($"max_save_mail_files {before.MostSaved}");
        }

        return lifted;
    }

    public static List<Denial> LiftedDenials(UserProfile before, UserProfile after) =>
        [.. before.Restriction.Denials.Where(denial => !Denies(after, denial))];

    /// <summary>A profile that withholds only what both do.</summary>
    public static UserProfile Common(UserProfile first, UserProfile second) => new("")
    {
        Denials =
        [
            .. first.Denials.Concat(second.Denials)
                .Where(pair => Denies(first, pair.Denial) && Denies(second, pair.Denial))
                .DistinctBy(pair => pair.Denial),
        ],
        Permissions = first.Permissions | second.Permissions,
        MostSaved = Math.Max(first.MostSaved, second.MostSaved),
    };

    public static string Describe(Denial denial) =>
        denial.Command.Length == 0 ? denial.Base : $"{denial.Base} ({denial.Command})";

    /// <summary>
    /// Whether the profile has that denial. Commands are compared as text, and a blank one denies all that any other
    /// command for its base does.
    /// </summary>
    private static bool Denies(UserProfile profile, Denial wanted) => profile.Denials.Any(pair =>
        pair.Denial.Base.Equals(wanted.Base, StringComparison.OrdinalIgnoreCase)
        && (pair.Denial.Command.Length == 0 || pair.Denial.Command == wanted.Command));
}
