using System.Diagnostics;
using Catalog.Index.Storage;
using Catalog.Marc;
using Catalog.Marc.Holdings;
using Catalog.Marc.Reading;

namespace Catalog.Index.Loading;

/// <summary>Loads files of records, for the command line, the inbox and the web alike.</summary>
public sealed class RecordLoader
{
    private readonly IReadOnlyList<MarcSource> sources;
    private readonly LoadOptions options;
    private readonly ReadOptions reading;
    private readonly RecordPreparer preparer;
    private readonly JoinedLists lists = new();

    /// <summary>Looks at the start of every file, so that a wrong one stops the load before any change.</summary>
    /// <exception cref="CatalogException">A file is no catalogue, or an option is wrong.</exception>
    public RecordLoader(IReadOnlyList<MarcSource> sources, LoadOptions options, CatalogSettings settings)
    {
        this.sources = sources;
        this.options = options;
        reading = options.Reading(settings);
        preparer = new RecordPreparer(settings.Items, options.Items);
        foreach (var source in sources)
        {
            Check(source);
        }
    }

    /// <summary>
    /// Returns once the changes are durable and searchable. If it is cancelled, the batches that were committed stay.
    /// </summary>
    public LoadReport Run(
        Catalogue catalogue, Action<LoadProgress>? progress = null, CancellationToken cancel = default)
    {
        var started = Stopwatch.GetTimestamp();
        var report = new LoadReport("record");
        using var rejects = new RejectsFiles(catalogue.Store.Folder, catalogue.Clock, catalogue.TimeZone, report);
        using var run = catalogue.BeginChanges(options.Changes);
        var load = new RecordLoad(run, rejects, report, options, preparer, reading.Limits) { Lists = lists };
        ReadAll(load, report, progress, cancel);
        progress?.Invoke(LoadProgress.AllRead(report.Read));
        load.Finish();
        load.Copies.AddToReport(catalogue.Settings.Items, catalogueHasItems: !catalogue.Store.Read(ItemTable.IsEmpty));
        if (load.Samples is { } samples)
        {
            report.Samples = catalogue.Store.Read(connection => samples.Read(connection, catalogue.HoldingsTags));
        }

        report.NoteTimeSince(started);
        if (!options.IsRoutine || !report.IsClean)
        {
            var names = string.Join(", ", sources.Select(source => source.Name));
            LoadHistory.Add(catalogue.Store, catalogue.Clock.GetUtcNow(), names, report);
        }

        return report;
    }

    private static CatalogException CannotLoad(string name, string reason) =>
        new($"{name} cannot be loaded: {reason.TrimEnd('.')}. Nothing was changed.");

    private void ReadAll(RecordLoad load, LoadReport report, Action<LoadProgress>? progress, CancellationToken cancel)
    {
        double totalBytes = Math.Max(1, sources.Sum(source => source.Length));
        long bytesOfEarlierSources = 0;
        foreach (var source in sources)
        {
            foreach (var file in source.Files(reading))
            {
                foreach (var record in file.Records())
                {
                    cancel.ThrowIfCancellationRequested();
                    load.Take(file, record);
                    if (progress is not null && LoadProgress.IsDue(report.Read))
                    {
                        var fraction = (bytesOfEarlierSources + source.Position) / totalBytes;
                        progress(LoadProgress.Reading(fraction, report.Read));
                    }
                }

                load.EndFile(file);
            }

            bytesOfEarlierSources += source.Length;
        }
    }

    /// <summary>Refuses a source that has no file of records, or another file that cannot be passed over.</summary>
    private void Check(MarcSource source)
    {
        MarcFile? firstPassedOver = null;
        var hasRecords = false;
        foreach (var file in source.Files(reading))
        {
            if (file.Refusal is null)
            {
                hasRecords = true;
                lists.Add(file);
            }
            else if (options.PassesOver(file))
            {
                firstPassedOver ??= file;
            }
            else
            {
                throw CannotLoad(file.Name, file.Refusal);
            }
        }

        if (!hasRecords)
        {
            throw firstPassedOver is null
                ? CannotLoad(source.Name, "it holds no files")
                : CannotLoad(firstPassedOver.Name, firstPassedOver.Refusal!);
        }
    }
}
