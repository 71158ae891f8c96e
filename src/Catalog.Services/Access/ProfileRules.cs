using System.Net;
using Catalog.Index.AccessPoints;
using Catalog.Index.Queries;
using Catalog.Index.Queries.Find;
using Catalog.Index.Storage;
using Catalog.Index.Tables;
using Catalog.Index.Viewing;

namespace Catalog.Services.Access;

/// <summary>What a profile must be like to be stored, whether it comes from a table or from a form.</summary>
/// <param name="unrestricted">The view in which the commands of denials are tried.</param>
internal sealed class ProfileRules(DatabaseNames names, AccessPointTable points, View unrestricted)
{
    /// <summary>
    /// Whether it is the id of a station's profile or of ALEPH, which apply without a patron's record.
    /// </summary>
    public static bool AppliesWithoutPatron(Connection connection, string id) =>
        id.Equals(UserProfile.Public, StringComparison.OrdinalIgnoreCase)
        || (Station.IsProfileId(id) && PatronTable.Find(connection, id) is null);

    /// <returns>What is accepted, but may not be what was meant.</returns>
    /// <exception cref="RowException">It says which field is wrong, and why.</exception>
    public List<string> Check(Connection connection, UserProfile profile)
    {
        List<string> remarks = [];
        foreach (var (place, denial) in profile.Denials)
        {
            CheckDenial(place, denial);
            if (names.Find(denial.Base) is null)
            {
                remarks.Add($"{denial.Base} is no database or base, so its command applies to every database.");
            }
        }

        if (FieldFault(profile) is { } fault)
        {
            throw new RowException(fault);
        }

        if (profile.Base.Length > 0 && names.Find(profile.Base) is null)
        {
            // A real Aleph table names Aleph's own base here, and refusing the row would drop its denials.
            remarks.Add(AppliesWithoutPatron(connection, profile.Id)
                ? $"The default base {profile.Base} does not exist, so {DatabaseNames.Bibliographic} takes its place."
                : $"The default base {profile.Base} does not exist. It is kept, "
                    + $"since it counts only in a station's profile and in {UserProfile.Public}.");
        }

        return remarks;
    }

    private static string? FieldFault(UserProfile profile) => profile switch
    {
        { Id: "" } => "id is empty.",
        _ when profile.Id.Any(char.IsControl) => "id holds a line break, a tab or another control character.",
        _ when profile.Id.Count('.') == 3 && IPAddress.TryParse(profile.Id, out var address) =>
            $"id {profile.Id} would match no station. "
            + $"Write an IPv4 address as twelve digits: {Station.ProfileIds(address).FirstOrDefault("010001235078")}.",
        _ when profile.Language.Length != 3 || !profile.Language.All(char.IsAsciiLetter) =>
            $"con_lng is \"{profile.Language}\", but must be three letters, such as ENG or FRE.",
        { LinesPerPage: < 0 or > 99 } or { AutoFull: < 0 or > 99 } =>
            "short_no_lines and auto_full must be from 0 to 99.",
        { ShortFormat: < 0 or > 999 } => "short_format must be from 0 to 999.",
        { MostSaved: < 0 or > 999_999 } => "max_save_mail_files must be from 0 to 999999.",
        _ => null,
    };

    /// <summary>
    /// A denial needs a known base, or a command that can be searched. Z61 makes a denied base from its command, so
    /// with a command its name need not be known.
    /// </summary>
    private void CheckDenial(int place, Denial denial)
    {
        if (denial.Base.Length == 0)
        {
            throw new RowException($"denied_command_{place} needs a database or base in denied_library_{place}.");
        }

        var entry = names.Find(denial.Base);
        var hasCommand = !string.IsNullOrWhiteSpace(denial.Command);
        if (entry is null && !hasCommand)
        {
            var known = string.Join(", ", names.All.Select(each => each.Name));
            throw new RowException(
                $"denied_library_{place}: there is no database or base {denial.Base}. There are {known}. "
                + $"Any other name needs a command in denied_command_{place}.");
        }

        try
        {
            var command = hasCommand ? FindParser.Parse(denial.Command, points) : new AllRecords();
            var scope = unrestricted.Scope(entry?.Database ?? DatabaseNames.Bibliographic);
            unrestricted.Check(scope, command);
        }
        catch (QueryException fault)
        {
            throw new RowException($"denied_command_{place}: {fault.Message}");
        }
    }
}
