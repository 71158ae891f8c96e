using System.Diagnostics;
using Catalog.Marc;
using Catalog.Marc.Holdings;
using Catalog.Marc.Reading;

namespace Catalog.Index.Loading;

/// <summary>Loads files of records, for the command line, the inbox and the web alike.</summary>
public sealed class RecordLoader
{
    private const int ProgressEvery = 512;

    private readonly IReadOnlyList<MarcSource> sources;
    private readonly LoadOptions options;
    private readonly ReadOptions reading;
    private readonly RecordPreparer preparer;

    /// <summary>Looks at the start of every file, so that a wrong one stops the load before anything has changed.</summary>
    /// <exception cref="CatalogException">A file is no catalogue, or an option is wrong.</exception>
    public RecordLoader(IReadOnlyList<MarcSource> sources, LoadOptions options, CatalogSettings settings)
    {
        (this.sources, this.options) = (sources, options);
        var encoding = options.Encoding is null ? null : NamedEncoding.Parse(options.Encoding);
        reading = new ReadOptions { Encoding = encoding, Limits = settings.Loading };
        preparer = new RecordPreparer(settings.Items, options.Items);
        foreach (var source in sources)
        {
            Check(source);
        }
    }

    /// <summary>Returns once the changes are durable and searchable. If it is cancelled, the batches that were committed stay.</summary>
    public LoadReport Run(Catalogue catalogue, Action<LoadProgress>? progress = null, CancellationToken cancel = default)
    {
        var started = Stopwatch.GetTimestamp();
        using var load = new RecordLoad(catalogue, options, preparer, reading.Limits);
        double total = Math.Max(1, sources.Sum(source => source.Length)), before = 0;
        foreach (var source in sources)
        {
            foreach (var file in source.Files(reading))
            {
                foreach (var record in file.Records())
                {
                    cancel.ThrowIfCancellationRequested();
                    load.Take(file, record);
                    if (load.Report.Read % ProgressEvery == 0)
                    {
                        progress?.Invoke(new LoadProgress(Math.Min(0.999, (before + source.Position) / total), load.Report.Read));
                    }
                }

                load.EndFile(file);
            }

            before += source.Length;
        }

        progress?.Invoke(new LoadProgress(1, load.Report.Read));
        load.Finish();
        var names = string.Join(", ", sources.Select(source => source.Name));
        return LoadHistory.Add(catalogue, names, load.Report, started, options.IsRoutine);
    }

    // A folder or archive may hold a read-me beside its records. With --replace even that stops the load: it might be a part of the export.
    private void Check(MarcSource source)
    {
        MarcFile? stranger = null;
        var hasCatalogue = false;
        foreach (var file in source.Files(reading))
        {
            if (file.Refusal is not null && (!file.IsMember || file.IsDamaged || options.Replace))
            {
                throw Refuse(file);
            }

            hasCatalogue |= file.Refusal is null;
            stranger ??= file.Refusal is null ? null : file;
        }

        if (!hasCatalogue)
        {
            throw stranger is null
                ? new CatalogException($"{source.Name} cannot be loaded: it holds no files. Nothing was changed.")
                : Refuse(stranger);
        }

        static CatalogException Refuse(MarcFile file) =>
            new($"{file.Name} cannot be loaded: {file.Refusal!.TrimEnd('.')}. Nothing was changed.");
    }
}
