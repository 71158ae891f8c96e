using System.Buffers;
using Catalog.Index;
using Catalog.Index.Loading;
using Catalog.Marc;
using Catalog.Marc.Holdings;
using Catalog.Marc.Reading;
using Catalog.Marc.Writing;

namespace Catalog.Services.StaffWork;

/// <summary>The one record of an update, read ahead of the loader so that its id can be checked.</summary>
/// <param name="Content">What the loader is to be given.</param>
internal sealed record SentRecord(byte[] Content, PreparedRecord Prepared, IReadOnlyList<Repair> Repairs)
{
    /// <summary>What a report has in the place of a file's name.</summary>
    public const string SourceName = "Z39.50 Update";

    public RecordKind Kind => Prepared.Source.Kind;

    /// <summary>What has been done to it that the loader will not see.</summary>
    public IReadOnlyList<string> Remarks { get; private init; } = [];

    /// <returns>Null unless the bytes are exactly one good record.</returns>
    public static SentRecord? Read(byte[] content, CatalogSettings settings, out string? fault)
    {
        using var stream = new MemoryStream(content);
        using var source = MarcSource.Of(SourceName, stream);
        List<ReadRecord> firstTwo = [];
        fault = null;
        foreach (var file in source.Files(new LoadOptions().Reading(settings)))
        {
            firstTwo.AddRange(file.Refusal is null ? file.Records().Take(2 - firstTwo.Count) : []);
            fault ??= file.Refusal ?? file.CutShort;
        }

        fault ??= firstTwo switch
        {
            [] => "it is empty",
            [var only] => only.Fault,
            _ => "it is several records, which must be supplied one by one",
        };
        if (fault is not null)
        {
            fault = fault.TrimEnd('.');
            return null;
        }

        var prepared = new RecordPreparer(settings.Items).Prepare(firstTwo[0].Record!);
        return new SentRecord(content, prepared, firstTwo[0].Repairs);
    }

    /// <summary>The same record with that 001, for one that has none.</summary>
    /// <exception cref="CatalogException">No 001 can hold that id.</exception>
    public SentRecord WithId(string id, CatalogSettings settings)
    {
        var source = Prepared.Source;
        var fields = source.Fields.Where(field => field.Tag != "001").Prepend(Field.Control("001", id));
        var xml = new ArrayBufferWriter<byte>();
        MarcXmlWriter.WriteLossless(new MarcRecord(source.Leader, [.. fields]), xml);
        if (Read(xml.WrittenSpan.ToArray(), settings, out _) is not { } named || named.Prepared.Id != id)
        {
            throw new CatalogException("The record has no 001, and the id in the request cannot become one.");
        }

        var repairs = Repairs.Select(repair => $"{repair.Kind.Description}: {repair.Detail}");
        return named with { Remarks = [$"The record had no 001, and was given {id}.", .. repairs] };
    }
}
