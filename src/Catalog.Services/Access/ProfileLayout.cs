using Catalog.Index.Tables;
using Catalog.Index.Viewing;

namespace Catalog.Services.Access;

/// <summary>The columns of Z61, in the order and widths of Aleph's layout.</summary>
public static class ProfileLayout
{
    private static readonly int[] Places = [.. Enumerable.Range(1, UserProfile.DenialPlaces)];

    private static readonly (string Column, Permissions Permission)[] PermissionColumns =
    [
        ("856_permission", Permissions.Links),
        ("save_permission", Permissions.Save),
        ("course_save_permission", Permissions.CourseSave),
        ("sdi_permission", Permissions.Alerts),
        ("new_book_permission", Permissions.SpecialRequest),
        ("update_addr_permission", Permissions.UpdateAddress),
    ];

    private static readonly (Column Column, Func<UserProfile, object?> Cell)[] Columns =
    [
        (new("id", Width: 12, Required: true) { IsKey = true }, profile => profile.Id),
        .. Places.Select(place =>
            Text($"denied_library_{place}", width: 5, profile => DenialAt(profile, place)?.Base)),
        .. Places.Select(place =>
            Text($"denied_command_{place}", width: 500, profile => DenialAt(profile, place)?.Command)),
        (new("short_no_lines", Width: 2, ColumnKind.Number), profile => profile.LinesPerPage),
        (new("auto_full", Width: 2, ColumnKind.Number), profile => profile.AutoFull),
        (new("short_format", Width: 3, ColumnKind.Number), profile => $"{profile.ShortFormat:000}"),
        Text("short_tags", width: 60, profile => profile.ShortTags),
        Text("base", width: 20, profile => profile.Base),
        Text("con_lng", width: 3, profile => profile.Language),
        Text("user_library", width: 5, profile => profile.UserLibrary),
        Text("bor_search_sub_library", width: 5, profile => profile.SubLibrary),
        .. PermissionColumns.Select(pair => Flag(pair.Column, profile => profile.Allows(pair.Permission))),
        (new("max_save_mail_files", Width: 6, ColumnKind.Number), profile => profile.MostSaved),
        Flag("scan_include_aut", profile => profile.AuthorityNotes),
    ];

    public static TableLayout Layout { get; } =
        new("user profiles", [.. Columns.Select(column => column.Column)], "Z61");

    public static object?[] Cells(UserProfile profile) => Array.ConvertAll(Columns, column => column.Cell(profile));

    /// <exception cref="RowException">A cell is not of its column's kind.</exception>
    public static UserProfile Read(TableRow row)
    {
        var usual = new UserProfile(row.Key("id"));
        return usual with
        {
            Denials = ReadDenials(row),
            LinesPerPage = row.Number("short_no_lines", most: 99) ?? usual.LinesPerPage,
            AutoFull = row.Number("auto_full", most: 99) ?? usual.AutoFull,
            ShortFormat = row.Number("short_format", most: 999) ?? usual.ShortFormat,
            ShortTags = row["short_tags"] ?? "",
            Base = row["base"] ?? "",
            Language = row.Filled("con_lng")?.ToUpperInvariant() ?? usual.Language,
            UserLibrary = row["user_library"] ?? "",
            SubLibrary = row["bor_search_sub_library"] ?? "",
            Permissions = ReadPermissions(row),
            MostSaved = row.Number("max_save_mail_files", most: 999_999) ?? usual.MostSaved,
            AuthorityNotes = row.Flag("scan_include_aut") ?? usual.AuthorityNotes,
        };
    }

    internal static IEnumerable<string> ColumnsOf(Permissions permissions) =>
        PermissionColumns.Where(pair => permissions.HasFlag(pair.Permission)).Select(pair => pair.Column);

    /// <summary>A line for each column that differs. A new profile is compared with the defaults.</summary>
    internal static List<string> Differences(UserProfile? before, UserProfile after)
    {
        List<string> lines = [];
        foreach (var (column, cell) in Columns)
        {
            var earlier = cell(before ?? new UserProfile(after.Id));
            if (!Equals(earlier, cell(after)))
            {
                var was = before is null ? "" : $" (was \"{earlier}\")";
                lines.Add($"{column.Name} \"{cell(after)}\"{was}");
            }
        }

        return lines;
    }

    private static List<(int Place, Denial Denial)> ReadDenials(TableRow row)
    {
        List<(int, Denial)> denials = [];
        foreach (var place in Places)
        {
            var denial = new Denial(row[$"denied_library_{place}"] ?? "", row[$"denied_command_{place}"] ?? "");
            if (denial is not { Base: "", Command: "" })
            {
                denials.Add((place, denial));
            }
        }

        return denials;
    }

    /// <summary>All that the row does not withhold.</summary>
    private static Permissions ReadPermissions(TableRow row)
    {
        var permissions = Permissions.None;
        foreach (var (column, permission) in PermissionColumns)
        {
            if (row.Flag(column) ?? true)
            {
                permissions |= permission;
            }
        }

        return permissions;
    }

    private static (Column, Func<UserProfile, object?>) Text(string name, int width, Func<UserProfile, string?> cell) =>
        (new Column(name, width), profile => cell(profile) ?? "");

    private static (Column, Func<UserProfile, object?>) Flag(string name, Func<UserProfile, bool> isSet) =>
        Text(name, width: 1, profile => isSet(profile) ? "Y" : "N");

    private static Denial? DenialAt(UserProfile profile, int place) =>
        profile.Denials.FirstOrDefault(pair => pair.Place == place).Denial;
}
