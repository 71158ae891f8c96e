using Catalog.Index.Searching;
using Z3950.Ber.Coding;
using Z3950.Ber.Messages;
using Z3950.Server.Protocol.Explain;

namespace Z3950.Server.Protocol.Services;

/// <summary>Explain classic: Search and Present in the database in which the server describes itself.</summary>
internal static class ExplainService
{
    public static NamedSet Search(Session session, SearchRequest request)
    {
        if (request.Databases.Count > 1)
        {
            throw ExplainQuery.MixedDatabases();
        }

        if (request.Query is not RpnQuery rpn)
        {
            throw new DiagnosticException(
                Condition.UnsupportedQueryType, $"{ExplainKey.DatabaseName} takes only Type-1 queries");
        }

        var keys = new ExplainQuery(session, rpn.AttributeSet).Find(rpn.Root);
        return new NamedSet(ResultSet.Empty(), Sources: []) { Explained = keys };
    }

    /// <inheritdoc cref="PresentService.Retrieve"/>
    public static Retrieval Retrieve(
        Session session,
        List<ExplainKey> keys,
        IReadOnlyList<RecordRange> ranges,
        ExplainForm form,
        int sizeLimit,
        SearchLimits limits)
    {
        Oid[] syntaxes = [.. RecordFormChoice.ServedSyntaxes, .. RecordFormChoice.UnimarcSyntaxes];
        var content = new ExplainContent(session, syntaxes, form.IsBrief, limits);
        var records = new RecordList(BerWriter.UsualCapacity, session.Agreed.IsVersion2);
        var room = sizeLimit;
        var next = ranges[0].Start;
        foreach (var range in ranges)
        {
            next = range.Start;
            foreach (var key in keys.Skip(range.Start - 1).Take(range.Count))
            {
                var bytes = content.Build(key) is { } record ? form.Write(record) : null;
                var surrogate = SurrogateFor(bytes, sizeLimit, session.Agreed.MaximumRecordSize);
                room -= surrogate is null ? bytes!.Length : PresentService.SurrogateSize;
                if (room < 0 && records.Count > 0)
                {
                    return new Retrieval(PresentStatus.MessageSize, next, records);
                }

                if (surrogate is null)
                {
                    records.Add(ExplainKey.DatabaseName, form.Syntax, bytes);
                }
                else
                {
                    records.Add(ExplainKey.DatabaseName, surrogate);
                }

                next++;
            }
        }

        return new Retrieval(PresentStatus.Success, next > keys.Count ? 0 : next, records);
    }

    /// <returns>Null for a record that can be sent.</returns>
    private static Diagnostic? SurrogateFor(byte[]? record, int sizeLimit, int maximum)
    {
        if (record is null)
        {
            return new Diagnostic(Condition.RecordDeleted);
        }

        if (record.Length > maximum)
        {
            return new Diagnostic(Condition.RecordOverMaximumSize, $"over {maximum} bytes; element set B is shorter");
        }

        return record.Length > sizeLimit
            ? new Diagnostic(Condition.RecordOverPreferredSize, $"over {sizeLimit} bytes; ask for it alone")
            : null;
    }
}
