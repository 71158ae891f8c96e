using System.Globalization;
using Catalog.Index.Storage;

namespace Catalog.Index.Readiness;

/// <summary>Aleph's tables name a record by a system number of nine digits, which a record's id need not be.</summary>
/// <param name="AreIds">
/// Every title's id is such a number, and no two are alike. Otherwise the store's row ids serve.
/// </param>
internal readonly record struct DocumentNumbers(bool AreIds)
{
    public static DocumentNumbers Of(Connection connection) => new(1 == connection.Number(
        """
        SELECT count(*) = count(DISTINCT CAST(control_number AS INTEGER))
            FILTER (WHERE length(control_number) <= 9 AND control_number NOT GLOB '*[^0-9]*')
        FROM records WHERE database IN (SELECT name FROM databases WHERE NOT authority)
        """));

    public int For(RecordRow record) =>
        AreIds ? int.Parse(record.Key.Id, CultureInfo.InvariantCulture) : record.RowId;
}
