using Z3950.Ber.Coding;

namespace Z3950.Ber.Messages;

/// <summary>Writes the members of an Extended Services response, in the version of Update that was asked in.</summary>
internal readonly struct TaskWriter(BerWriter writer, TaskResponse response)
{
    private const int OperationDone = 1;
    private const int OperationFailed = 3;
    private const int TaskComplete = 2;
    private const int UpdateSucceeded = 1;
    private const int UpdatePartial = 2;
    private const int UpdateFailed = 3;
    private const int RecordSucceeded = 1;
    private const int RecordFailed = 4;

    /// <summary>ZOOM ignores the status of each record, so any failure is stated at the top too.</summary>
    public void WriteMembers()
    {
        var hasFailed = response.Failures.Count > 0;
        writer.Integer(TaskTags.Response.OperationStatus, hasFailed ? OperationFailed : OperationDone);
        WriteDiagnostics(TaskTags.Response.Diagnostics, response.Failures);
        if (response.Package is not null)
        {
            WritePackage(response.Package);
        }
    }

    private static int StatusOf(IReadOnlyList<RecordResult> results)
    {
        if (results.All(result => result.Failure is null))
        {
            return UpdateSucceeded;
        }

        return results.Any(result => result.Failure is null) ? UpdatePartial : UpdateFailed;
    }

    private void WritePackage(UpdatePackage package)
    {
        using var external = writer.Open(TaskTags.Response.TaskPackage);
        writer.Oid(Oid.TaskPackage);
        using var content = writer.Open(Tags.External.SingleAsn1Type);
        using var sequence = writer.Open(Tag.Sequence);
        writer.Bytes(TaskTags.Package.PackageType, package.Asked.Type.Content);

        // No package is kept, so the reference is free to tell the client the id of its record.
        if (package.Results is [var only])
        {
            writer.Text(TaskTags.Package.TargetReference, only.Id);
        }

        writer.Integer(TaskTags.Package.TaskStatus, TaskComplete);
        using var parameters = writer.Open(TaskTags.Package.Parameters);
        writer.Oid(package.Asked.Type);
        using var value = writer.Open(Tags.External.SingleAsn1Type);
        using var choice = writer.Open(TaskTags.Parameters.TaskPackage);
        WriteOriginPart(package.Asked);
        WriteTargetPart(package);
    }

    private void WriteOriginPart(UpdateParameters asked)
    {
        using var part = writer.Open(TaskTags.Parameters.ToKeep);
        using var sequence = writer.Open(Tag.Sequence);
        writer.Integer(TaskTags.ToKeep.Action, (int)asked.Action);
        writer.Text(TaskTags.ToKeep.DatabaseName, asked.Database);
    }

    private void WriteTargetPart(UpdatePackage package)
    {
        using var part = writer.Open(TaskTags.Parameters.TargetPart);
        using var sequence = writer.Open(Tag.Sequence);
        writer.Integer(TaskTags.TargetPart.UpdateStatus, StatusOf(package.Results));
        WriteDiagnostics(TaskTags.TargetPart.GlobalDiagnostics, response.Failures);
        using var list = writer.Open(TaskTags.TargetPart.Records);
        foreach (var result in package.Results)
        {
            WriteResult(result);
        }
    }

    private void WriteResult(RecordResult result)
    {
        using var sequence = writer.Open(Tag.Sequence);
        WriteReceiptOrDiagnostic(result);
        if (result.Correlation is not null)
        {
            using var correlation = writer.Open(TaskTags.Result.Correlation);
            writer.Text(TaskTags.Correlation.Note, result.Correlation.Note);
            writer.Integer(TaskTags.Correlation.Id, result.Correlation.Id);
        }

        writer.Integer(TaskTags.Result.RecordStatus, result.Failure is null ? RecordSucceeded : RecordFailed);
    }

    /// <summary>The member is optional, but yaz-client 5.34 can crash on a result without it.</summary>
    private void WriteReceiptOrDiagnostic(RecordResult result)
    {
        using var choice = writer.Open(TaskTags.Result.RecordOrDiagnostics);
        if (result.Failure is not null)
        {
            // A list of one diagnostic has the same bytes as the explicitly tagged one of the 1995 version.
            WriteDiagnostics(TaskTags.Result.Diagnostics, [result.Failure]);
            return;
        }

        using var external = writer.Open(TaskTags.Result.Record);
        writer.Oid(Oid.Sutrs);
        using var content = writer.Open(Tags.External.SingleAsn1Type);
        writer.Text(Tag.GeneralString, result.Receipt);
    }

    /// <summary>An empty list is left out.</summary>
    private void WriteDiagnostics(Tag tag, IReadOnlyList<Diagnostic> diagnostics)
    {
        if (diagnostics.Count == 0)
        {
            return;
        }

        using var list = writer.Open(tag);
        foreach (var diagnostic in diagnostics)
        {
            DiagnosticWriter.Write(writer, Tag.Sequence, diagnostic, response.IsVersion2);
        }
    }
}
