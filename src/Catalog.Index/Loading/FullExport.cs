using Catalog.Index.Changes;
using Catalog.Marc.Reading;

namespace Catalog.Index.Loading;

/// <summary>
/// Deletes the records that the files of a load with --replace lack, unless there is a sign that the files are not
/// the whole export. The first such sign is the one that is reported.
/// </summary>
/// <param name="force">Overrules every sign but a file that was not read whole.</param>
internal sealed class FullExport(bool force)
{
    private bool hasLastPage;
    private string? reasonToDeleteNothing;

    public void NoteFile(MarcFile file) => hasLastPage |= !file.IsContinued;

    public void NoteNotReadWhole(MarcFile file) => reasonToDeleteNothing ??= $"{file.Name} was not read whole";

    public void NoteNoLineEnd(MarcFile file) => NoteDoubt(
        $"the last line of {file.Name} has no line end, so the file may be cut short. If it is whole, add --force");

    public void NoteRejectedRow(MarcFile file) =>
        NoteDoubt($"a row of {file.Name} was rejected, and may be a book that is stored. Mend it, or add --force");

    public void DeleteWhatIsLacking(ChangeRun run, LoadReport report)
    {
        var lacking = run.FindLacking().Where(ofKind => ofKind.RowIds.Count > 0).ToList();
        if (lacking.Count == 0)
        {
            return;
        }

        if (!hasLastPage)
        {
            NoteDoubt("each file is a page of a reply that goes on. Load the last page with them, or add --force");
        }

        if (lacking.Find(IsMoreThanHalf) is { } most)
        {
            var kind = most.Kind.ToString().ToLowerInvariant();
            NoteDoubt(
                $"the files lack {most.RowIds.Count:N0} of the {most.Before:N0} {kind} records of {most.Database}. "
                + "To delete more than half, add --force");
        }

        if (reasonToDeleteNothing is not null)
        {
            report.Faults.Add($"--replace deleted nothing: {reasonToDeleteNothing}.");
            return;
        }

        foreach (var ofKind in lacking)
        {
            run.Delete(ofKind);
            report.Deleted += ofKind.RowIds.Count;
        }
    }

    private static bool IsMoreThanHalf(Lacking lacking) => lacking.RowIds.Count * 2L > lacking.Before;

    private void NoteDoubt(string reason)
    {
        if (!force)
        {
            reasonToDeleteNothing ??= reason;
        }
    }
}
