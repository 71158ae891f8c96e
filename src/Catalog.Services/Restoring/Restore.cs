using System.Data.Common;
using Catalog.Index.Checking;
using Catalog.Index.Files;
using Catalog.Index.Loading;
using Catalog.Index.Storage;
using Catalog.Marc;
using Catalog.Marc.Files;
using Catalog.Services.Access;
using Catalog.Services.Publishing;

namespace Catalog.Services.Restoring;

/// <param name="Replaced">The folder that keeps the store that was there; null if there was none.</param>
/// <param name="Warnings">What could not be known, and what the operator should look into.</param>
internal sealed record RestoreReport(string? Replaced, bool RepublishedEverything, List<string> Warnings);

/// <summary>
/// Puts a backup in the place of a data folder's store. The backup is copied, checked and prepared beside the store,
/// and one renaming then puts it in place, so a stop at any moment leaves either the old store or the new.
/// </summary>
internal sealed class Restore(string dataFolder, TimeProvider clock)
{
    private readonly StoreFolder layout = new(dataFolder);
    private readonly string storePath = Path.Combine(dataFolder, Store.FileName);
    private readonly string staging = Path.Combine(dataFolder, "restoring");

    // It lies beside the store, and so gets the permissions that a store would.
    private string StagedPath => storePath + ".restoring";

    /// <exception cref="CatalogException">
    /// The backup is unsound, or the data folder is in use. Nothing was changed.
    /// </exception>
    public RestoreReport From(string backup)
    {
        RefuseIfNoBackup(backup);
        var hasChecksum = BackupChecksum.Verify(backup);
        PrivateFiles.CreateFolder(dataFolder);
        using var alone = layout.Lock(LockNames.InUse).TryTake();
        if (alone is null || layout.Lock(LockNames.Serving).IsHeld())
        {
            throw new CatalogException(
                $"{dataFolder} is in use. Stop the server and any command, and restore then. Nothing was changed.");
        }

        try
        {
            Stage(backup);
            var report = Prepare(backup);
            if (!hasChecksum)
            {
                report.Warnings.Add(
                    "The backup has no checksum. Its structure is sound, but damage within a record cannot be seen.");
            }

            var replaced = PutInPlace();
            DamageMark.Clear(dataFolder);
            return report with { Replaced = replaced };
        }
        finally
        {
            DeleteStaging();
        }
    }

    private void RefuseIfNoBackup(string backup)
    {
        var source = Path.Combine(backup, Store.FileName);
        if (new FileInfo(source) is not { Exists: true, Length: > 0 })
        {
            throw new CatalogException(
                $"{backup} is no backup: it has no {Store.FileName}, or an empty one. Nothing was changed.");
        }

        var isSameFile = FileStatus.Of(source) is { } file && file == FileStatus.Of(storePath);
        if (source == storePath || isSameFile)
        {
            throw new CatalogException($"{backup} is the data folder itself. Name the folder that \"backup\" wrote.");
        }

        Migrations.RefuseIfForeign(source);
    }

    /// <summary>Copies the backup beside the store, checks the copy, and brings it to today's format.</summary>
    private void Stage(string backup)
    {
        DeleteStaging();
        var index = Path.Combine(backup, "index");
        Backup.CopyFiles(Directory.Exists(index) ? Directory.GetFiles(index) : [], Path.Combine(staging, "index"));
        PrivateFiles.CreateFile(StagedPath);
        try
        {
            StoreFile.Copy(Path.Combine(backup, Store.FileName), StagedPath);
            using var staged = StoreFile.Open(StagedPath);
            if (StoreFile.FindDamage(staged, most: 1) is [var verdict, ..])
            {
                throw new CatalogException($"The backup is damaged: {verdict}. Nothing was changed.");
            }
        }
        catch (DbException fault)
        {
            throw new CatalogException($"The backup cannot be copied: {fault.Message} Nothing was changed.", fault);
        }

        Migrations.Apply(StagedPath, layout.Lock(LockNames.NextWriter));
    }

    /// <summary>Gives the copy what has gone out since the backup, and a note of this restore.</summary>
    private RestoreReport Prepare(string backup)
    {
        using var staged = StoreFile.Open(StagedPath);
        using var signals = layout.OpenSignals();
        var now = clock.GetUtcNow();
        var earliestStamp = Stamp.Later(new Stamp(signals.LatestDate), Stamp.At(now));
        var carryOver = new CarryOver(staged, earliestStamp, now);
        var doubt = TryCarryOver(carryOver);
        if (doubt is not null)
        {
            carryOver.RepublishEverything();
            carryOver.Warnings.Add($"{doubt} So everything has been published again. {CopiedStore.WhatCannotBeKnown}");
        }

        // A session that has ended since the backup must not come back.
        SessionTable.DeleteAll(staged);
        StoreOrigin.Note(staged, StagedPath);
        StaffLog.Add(staged, StaffAction.ByCommand("restore", backup));
        string[] summary = ["The catalogue was taken back to this backup. The loads that came after it are undone."];
        LoadTable.Add(staged, new PastLoad(now, backup, IsClean: true, summary, carryOver.Warnings));
        return new RestoreReport(Replaced: null, RepublishedEverything: doubt is not null, carryOver.Warnings);
    }

    /// <returns>Why the present store cannot tell what has gone out since the backup; null if it has.</returns>
    private string? TryCarryOver(CarryOver carryOver)
    {
        if (new FileInfo(storePath) is not { Exists: true, Length: > 0 })
        {
            return "There was no store to replace.";
        }

        try
        {
            Migrations.RefuseIfForeign(storePath);
            Migrations.Apply(storePath, layout.Lock(LockNames.NextWriter));
            return carryOver.From(storePath);
        }
        catch (Exception fault) when (fault is CatalogException or DbException && !StoreFaults.IsDiskFull(fault))
        {
            return $"The store that was replaced could not be read ({fault.Message.TrimEnd('.')}).";
        }
    }

    /// <returns>The folder that keeps the store that was there; null if there was none.</returns>
    private string? PutInPlace()
    {
        Disk.SyncFile(StagedPath);

        // The index goes first. The old one would pass for the backup's, and a missing one is only rebuilt.
        var index = Path.Combine(dataFolder, "index");
        if (Directory.Exists(index))
        {
            Directory.Move(index, Path.Combine(staging, "old index"));
        }

        // A checksum that was copied here with an earlier backup is not the new store's.
        File.Delete(Path.Combine(dataFolder, BackupChecksum.FileName));
        var companions = Array.FindAll(StoreFile.CompanionsOf(storePath), File.Exists);
        var hasOldFiles = File.Exists(storePath) || companions.Length > 0;
        var replaced = hasOldFiles ? CreateFolderForReplaced() : null;
        foreach (var companion in companions)
        {
            File.Move(companion, Path.Combine(replaced!, Path.GetFileName(companion)));
        }

        if (File.Exists(storePath))
        {
            File.Replace(StagedPath, storePath, Path.Combine(replaced!, Store.FileName));
            Disk.SyncFolder(replaced!);
        }
        else
        {
            File.Move(StagedPath, storePath);
        }

        Directory.Move(Path.Combine(staging, "index"), index);
        Disk.SyncFolder(dataFolder);
        return replaced;
    }

    private string CreateFolderForReplaced()
    {
        var name = Path.Combine(dataFolder, $"replaced-{clock.GetUtcNow():yyyyMMdd-HHmmss}");
        var folder = name;
        for (var attempt = 2; Path.Exists(folder); attempt++)
        {
            folder = $"{name}-{attempt}";
        }

        PrivateFiles.CreateFolder(folder);
        return folder;
    }

    private void DeleteStaging()
    {
        File.Delete(StagedPath);
        Array.ForEach(StoreFile.CompanionsOf(StagedPath), File.Delete);
        if (Directory.Exists(staging))
        {
            Directory.Delete(staging, recursive: true);
        }
    }
}
