using Z3950.Ber.Coding;

namespace Z3950.Ber.Messages;

/// <summary>Reads an Extended Services request. The three versions of Update ask in the same way.</summary>
internal static class TaskReader
{
    public static TaskRequest Read(BerValue pdu, BerLimits limits) => new(
        (TaskFunction)pdu[TaskTags.Request.Function].Integer(),
        pdu[TaskTags.Request.PackageType].Oid(),
        (WaitAction)pdu[TaskTags.Request.WaitAction].Integer(),
        pdu.Find(TaskTags.Request.Parameters) is { } external ? ReadParameters(external, pdu, limits) : null);

    private static TaskParameters ReadParameters(BerValue external, BerValue pdu, BerLimits limits)
    {
        var type = (external.Find(Tag.Oid) ?? pdu[TaskTags.Request.PackageType]).Oid();
        if (Oid.UpdateVersions.Contains(type))
        {
            return ReadUpdate(type, RequestWithin(external, limits));
        }

        if (type == Oid.Admin)
        {
            var toKeep = RequestWithin(external, limits)[TaskTags.Parameters.ToKeep].Inner;

            // AdminAction is numbered as the alternatives of this CHOICE are.
            return new AdminParameters((AdminAction)toKeep[TaskTags.ToKeep.Action].Inner.Tag.Choice);
        }

        return new OtherParameters(type);
    }

    /// <summary>An EXTERNAL holds its value either as it is, or encoded within a string (X.690 8.18).</summary>
    private static BerValue RequestWithin(BerValue external, BerLimits limits)
    {
        var value = external.Find(Tags.External.SingleAsn1Type)?.Inner
            ?? BerReader.Read(external[Tags.External.OctetAligned].Bytes(), limits);
        return value.Tag.Choice == TaskTags.Parameters.Request
            ? value
            : throw new BerException($"The task's parameters {value.Tag} are no request.");
    }

    private static UpdateParameters ReadUpdate(Oid version, BerValue request)
    {
        var toKeep = request[TaskTags.Parameters.ToKeep].Inner;
        return new UpdateParameters(
            version,
            (UpdateAction)toKeep[TaskTags.ToKeep.Action].Integer(),
            toKeep[TaskTags.ToKeep.DatabaseName].Text(),
            IsQualified: toKeep.Find(TaskTags.ToKeep.ActionQualifier) is not null,
            request[TaskTags.Parameters.NotToKeep].Inner.Members(ReadRecord));
    }

    private static SuppliedRecord ReadRecord(BerValue supplied) => new(
        ReadId(supplied.Find(TaskTags.Supplied.RecordId)?.Inner),
        ReadContent(supplied.Find(TaskTags.Supplied.Record)),
        NamesVersion: supplied.Find(TaskTags.Supplied.SupplementalId) is not null,
        ReadCorrelation(supplied.Find(TaskTags.Supplied.Correlation)));

    private static string? ReadId(BerValue? choice)
    {
        if (choice is not { } id)
        {
            return null;
        }

        var text = id.Tag.Choice == TaskTags.Supplied.NumericId ? $"{id.Long()}" : id.Text().Trim();
        return text.Length > 0 ? text : null;
    }

    /// <returns>No bytes for a record that is a structure, such as GRS-1.</returns>
    private static byte[] ReadContent(BerValue? external)
    {
        var content = external?.Find(Tags.External.OctetAligned)
            ?? external?.Find(Tags.External.SingleAsn1Type)?.Find(Tag.GeneralString);
        return content?.Bytes() ?? [];
    }

    private static Correlation? ReadCorrelation(BerValue? member) => member is { } mark
        ? new Correlation(mark.Find(TaskTags.Correlation.Note)?.Text(), mark.Find(TaskTags.Correlation.Id)?.Long())
        : null;
}
