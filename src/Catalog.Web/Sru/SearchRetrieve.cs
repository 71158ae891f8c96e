using System.Buffers;
using Catalog.Index.AccessPoints;
using Catalog.Index.Queries.Cql;
using Catalog.Index.Searching;
using Catalog.Index.Sorting;
using Catalog.Index.Viewing;
using Catalog.Marc.Delivery;
using Serilog;

namespace Catalog.Web.Sru;

/// <summary>A searchRetrieve request. No set is kept: the same query gives the same order, so a client pages by asking again.</summary>
internal sealed class SearchRetrieve
{
    private const int MostSortKeys = 8;

    private readonly CqlQuery query;
    private readonly RecordFormat format;
    private readonly int start;
    private readonly int wanted;

    public SearchRetrieve(SruRequest request, AccessPointTable points, SruSettings settings)
    {
        var text = request.Required("query");
        start = request.Number("startRecord", absent: 1, least: 1);
        wanted = Math.Min(request.Number("maximumRecords", settings.DefaultRecords, least: 0), settings.MaximumRecords);
        format = request["recordSchema"] is not { } schema ? RecordFormat.MarcXml : RecordFormat.FindXml(schema)
            ?? throw new SruException(SruFault.UnknownSchema, $"The schemas are {string.Join(", ", RecordFormat.Xml)}.", schema);
        query = CqlQuery.Parse(request["queryType"] == "searchTerms" ? AllWords(text) : text, points);
        if (query.SortKeys.Count == 0 && request["sortKeys"]?.Split(' ', StringSplitOptions.RemoveEmptyEntries) is { } keys)
        {
            query = keys.Length <= MostSortKeys
                ? query with { SortKeys = Array.ConvertAll(keys, key => ParseSortKey(key, points)) }
                : throw new CqlException(CqlDiagnostic.TooManySortKeys, $"A sort may have {MostSortKeys} keys.", $"{MostSortKeys}");
        }
    }

    public CatalogueResponse Find(View view, Scope scope, SearchLimits limits)
    {
        var request = new CatalogueRequest(scope, query.Query, limits)
        {
            Order = wanted > 0 ? new ResultOrder(query.SortKeys) : ResultOrder.Unsorted,
            Page = new ResultPage(start - 1, wanted),
        };
        return view.Search(request);
    }

    /// <param name="cancel">The records go out as fast as the client takes them, so only its going ends this.</param>
    public async Task WriteAsync(SruResponse response, CatalogueResponse result, CancellationToken cancel)
    {
        var set = result.Hits;
        response.Element("zs:numberOfRecords", set.Count);
        var count = Math.Clamp(set.Count - start + 1, 0, wanted);
        if (count > 0)
        {
            response.Open("zs:records");
            var scratch = new ArrayBufferWriter<byte>();
            var position = start;
            foreach (var found in result.Records(SearchLimits.None with { Cancel = cancel }))
            {
                WriteRecord(response, found, position++, scratch);
                await response.SendIfLargeAsync();
            }

            response.Close();
        }

        if (start <= set.Count - count)
        {
            response.Element("zs:nextRecordPosition", start + count);
        }

        List<SruDiagnostic> diagnostics = [];
        if (start > Math.Max(set.Count, 1))
        {
            diagnostics.Add(new(SruFault.StartOutOfRange, $"startRecord is past the last of {set.Count} records.", $"{start}"));
        }

        if (set.Cut is { } cut)
        {
            var fault = cut.IsSubset ? SruFault.ValidPartialResults : SruFault.UnpredictablePartialResults;
            diagnostics.Add(new(fault, $"Only the first {cut.Limit} terms that a masked word stands for were searched.", cut.Term));
        }

        response.Diagnostics(diagnostics);
        if (response.IsLatest)
        {
            response.Element(
                "zs:resultCountPrecision", $"info:srw/vocabulary/resultCountPrecision/1/{(set.Cut is null ? "exact" : "estimate")}");
        }
    }

    private static string AllWords(string words) =>
        $"cql.serverChoice all/unmasked \"{words.Replace("\\", "\\\\").Replace("\"", "\\\"")}\"";

    // path,schema,ascending,caseSensitive,missingValue
    private static SortKey ParseSortKey(string key, AccessPointTable points)
    {
        string[] parts = [.. key.Split(',').Select(part => part.Trim('"')), "", "", "", ""];
        var descending = parts[2] is "0" or "false";
        return parts switch
        {
            [_, _, not ("" or "0" or "1" or "true" or "false"), ..] =>
                throw new SruException(SruFault.UnsupportedValue, "In sortKeys, ascending is 1 or 0.", "sortKeys"),
            [_, _, _, not ("" or "0" or "1" or "true" or "false"), ..] =>
                throw new CqlException(CqlDiagnostic.UnsupportedSortCase, "In sortKeys, caseSensitive is 1 or 0.", key),
            [_, _, _, _, var missing, ..] when missing is not ("" or "highValue") && !(descending && missing == "lowValue") =>
                throw new CqlException(CqlDiagnostic.UnsupportedMissingValue, "Records without the key always come last.", key),
            _ => CqlQuery.SortKeyOf(parts[0], descending, points),
        };
    }

    private void WriteRecord(SruResponse response, FoundRecord? found, int position, ArrayBufferWriter<byte> scratch)
    {
        if (found is null)
        {
            response.Surrogate(new(SruFault.RecordGone, "The record has gone since the search."), position);
            return;
        }

        try
        {
            scratch.ResetWrittenCount();
            format.Write(found.Record, scratch);
        }
        catch (Exception fault) when (fault is ArgumentException or FormatException)
        {
            Log.Warning(fault, "Record {Id} cannot be written as {Format}", found.Key.Id, format.Name);
            response.Surrogate(new(SruFault.RecordNotInSchema, "The record cannot be had in this schema.", format.Name), position);
            return;
        }

        response.Record(format.Identifier!, scratch.WrittenSpan, position);
    }
}
