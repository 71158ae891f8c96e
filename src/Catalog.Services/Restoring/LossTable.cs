using Catalog.Index.Loading;
using Catalog.Index.Storage;

namespace Catalog.Services.Restoring;

/// <summary>
/// What a restore undoes that the operator may have to put right, found by comparing the two stores of a
/// <see cref="CarryOver"/>.
/// </summary>
internal static class LossTable
{
    private const Withheld HiddenOrSuppressed = Withheld.Hidden | Withheld.Suppressed;

    private static readonly Loss[] Losses =
    [
        new(
            "alert",
            "made since the backup: lost",
            "SELECT letter_token FROM replaced.alerts EXCEPT SELECT letter_token FROM main.alerts"),
        new(
            "patron",
            "added since the backup: lost",
            "SELECT id FROM replaced.patrons EXCEPT SELECT id FROM main.patrons"),
        new(
            "patron",
            "deleted since the backup: back again",
            "SELECT id FROM main.patrons EXCEPT SELECT id FROM replaced.patrons"),
        new(
            "password",
            "changed since the backup: the old one works again",
            """
            SELECT id FROM main.patrons AS kept JOIN replaced.patrons AS later USING (id)
            WHERE kept.password IS NOT later.password
            """),
        new(
            "patron",
            "given other rights since the backup: the old ones hold again",
            """
            SELECT id FROM main.patrons AS kept JOIN replaced.patrons AS later USING (id)
            WHERE (kept.staff, kept.admin, kept.library, kept.profile)
                != (later.staff, later.admin, later.library, later.profile)
            """),
        new(
            "profile",
            "made or given other permissions since the backup: as before again",
            """
            SELECT id, permissions, user_library FROM replaced.profiles
            EXCEPT
            SELECT id, permissions, user_library FROM main.profiles
            """),
        new(
            "item",
            "hidden since the backup: shown again",
            """
            SELECT barcode FROM replaced.items WHERE hidden
            INTERSECT
            SELECT barcode FROM main.items WHERE barcode NOT NULL AND hidden IS NOT 1
            """),
        new(
            "denial",
            "made since the backup: lifted",
            "SELECT * FROM replaced.denials EXCEPT SELECT * FROM main.denials"),
        new(
            "record",
            "hidden since the backup: shown again",
            $"""
            SELECT later.id
            FROM replaced.records AS later
            JOIN row_ids ON row_ids.replaced_id = later.id
            JOIN main.records AS kept ON kept.id = row_ids.restored_id
            WHERE (later.withheld & {HiddenOrSuppressed:D}) != 0 AND kept.withheld = {Withheld.No:D}
            """),
    ];

    /// <summary>A line for each kind of loss that there is.</summary>
    public static List<string> Warnings(Connection connection)
    {
        List<string> warnings = [];
        foreach (var loss in Losses)
        {
            var count = connection.Number($"SELECT count(*) FROM ({loss.Query})");
            if (count > 0)
            {
                warnings.Add($"{LoadReport.Counted(count, loss.Noun)} {loss.Fate}.");
            }
        }

        return warnings;
    }

    /// <param name="Query">Gives a row for each thing that has met that fate.</param>
    private sealed record Loss(string Noun, string Fate, string Query);
}
