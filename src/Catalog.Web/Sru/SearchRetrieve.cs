using System.Buffers;
using Catalog.Index.AccessPoints;
using Catalog.Index.Queries.Cql;
using Catalog.Index.Searching;
using Catalog.Index.Sorting;
using Catalog.Index.Viewing;
using Catalog.Marc.Delivery;
using Catalog.Services.Sources.Live;
using Serilog;

namespace Catalog.Web.Sru;

/// <summary>
/// A searchRetrieve request. No set is kept: the same query gives the same order, so a client pages by asking again.
/// </summary>
internal sealed class SearchRetrieve
{
    private const string Precisions = "info:srw/vocabulary/resultCountPrecision/1/";

    private readonly string cql;
    private readonly CqlQuery query;
    private readonly SruFacets facets;
    private readonly RecordFormat format;

    /// <summary>The position of the first record wanted, from 1.</summary>
    private readonly int start;
    private readonly int wanted;

    public SearchRetrieve(SruRequest request, AccessPointTable points, SruSettings settings)
    {
        var text = request.Required("query");
        start = request.Number("startRecord", absent: 1, least: 1);
        var asked = request.Number("maximumRecords", absent: settings.DefaultRecords, least: 0);
        wanted = Math.Min(asked, settings.MaximumRecords);
        format = FormatOf(request["recordSchema"]);
        facets = new SruFacets(request, points);

        cql = request["queryType"] == "searchTerms" ? CqlForAllWords(text) : text;
        query = CqlQuery.Parse(cql, points);
        if (query.SortKeys.Count == 0 && request["sortKeys"] is { } sortKeys)
        {
            query = query with { SortKeys = SruSortKeys.Parse(sortKeys, points) };
        }
    }

    public CatalogueResponse Find(View view, Scope scope, SearchLimits limits)
    {
        var request = new CatalogueRequest(scope, query.Query, limits)
        {
            Order = wanted > 0 ? new ResultOrder(query.SortKeys) : ResultOrder.Unsorted,
            Page = new ResultPage(start - 1, wanted),
            Facets = facets.Requests,
        };
        return view.Search(request);
    }

    /// <summary>The records of the page. A few get their live copies, and more are read as they are wanted.</summary>
    /// <param name="cancel">The records go out as fast as the client takes them, so only its going ends this.</param>
    public async ValueTask<IEnumerable<FoundRecord?>> RecordsAsync(
        CatalogueResponse result, View view, LiveAvailability live, CancellationToken cancel)
    {
        var count = Math.Min(wanted, result.Hits.Count - start + 1);
        var records = count > 0 ? result.Records(SearchLimits.None with { Cancel = cancel }) : [];
        if (!format.ShowsCopies || !live.AppliesTo(count))
        {
            return records;
        }

        return await Task.WhenAll(
            records.Select(async found => found is null ? null : await live.RefreshAsync(view, found)));
    }

    public async Task WriteAsync(SruResponse response, CatalogueResponse result, IEnumerable<FoundRecord?> records)
    {
        var hits = result.Hits;
        response.Element("zs:numberOfRecords", hits.Count);

        var fromStart = hits.Count - start + 1;
        var sent = Math.Clamp(fromStart, 0, wanted);
        if (sent > 0)
        {
            response.Open("zs:records");
            var scratch = new ArrayBufferWriter<byte>();
            var position = start;
            foreach (var found in records)
            {
                WriteRecord(response, found, position, scratch);
                position++;
                await response.SendIfLargeAsync();
            }

            response.Close();
        }

        if (sent < fromStart)
        {
            response.Element("zs:nextRecordPosition", start + sent);
        }

        response.Diagnostics([.. DiagnosticsOf(hits), .. facets.Diagnostics(result.Facets)]);
        if (response.IsLatest)
        {
            response.Element("zs:resultCountPrecision", Precisions + (hits.Cut is null ? "exact" : "estimate"));
        }

        await facets.WriteAsync(response, result.Facets, cql);
    }

    private static RecordFormat FormatOf(string? schema)
    {
        if (schema is null)
        {
            return RecordFormat.MarcXml;
        }

        return RecordFormat.FindXml(schema) ?? throw new SruException(
            SruFault.UnknownSchema, $"The schemas are {string.Join(", ", RecordFormat.Xml)}.", schema);
    }

    private static string CqlForAllWords(string words)
    {
        var escaped = words.Replace("\\", "\\\\").Replace("\"", "\\\"");
        return $"cql.serverChoice all/unmasked \"{escaped}\"";
    }

    /// <summary>What the client should know of a search that has succeeded.</summary>
    private List<SruDiagnostic> DiagnosticsOf(ResultSet hits)
    {
        List<SruDiagnostic> diagnostics = [];
        if (start > Math.Max(hits.Count, 1))
        {
            var message = $"startRecord is past the last of {hits.Count} records.";
            diagnostics.Add(new SruDiagnostic(SruFault.StartOutOfRange, message, $"{start}"));
        }

        if (hits.Cut is { } cut)
        {
            var fault = cut.IsSubset ? SruFault.ValidPartialResults : SruFault.UnpredictablePartialResults;
            var message = $"Only the first {cut.Limit} terms that a masked word stands for were searched.";
            diagnostics.Add(new SruDiagnostic(fault, message, cut.Term));
        }

        return diagnostics;
    }

    /// <summary>Writes a record, or in its place a diagnostic that says why it cannot be had.</summary>
    /// <param name="scratch">The record goes here first, so that one which fails leaves nothing half written.</param>
    private void WriteRecord(SruResponse response, FoundRecord? found, int position, ArrayBufferWriter<byte> scratch)
    {
        if (found is null)
        {
            var gone = new SruDiagnostic(SruFault.RecordGone, "The record has gone since the search.");
            response.Surrogate(gone, position);
            return;
        }

        if (!format.Carries(found.Record))
        {
            var message = "The record did not come as UNIMARC. Ask for marcxml or marcxchange.";
            response.Surrogate(new SruDiagnostic(SruFault.RecordNotInSchema, message, format.Name), position);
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
            var unwritable = new SruDiagnostic(
                SruFault.RecordNotInSchema, "The record cannot be had in this schema.", format.Name);
            response.Surrogate(unwritable, position);
            return;
        }

        response.Record(format.Identifier!, scratch.WrittenSpan, position);
    }
}
