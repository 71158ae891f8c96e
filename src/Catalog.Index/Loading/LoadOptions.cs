using Catalog.Index.Books;
using Catalog.Index.Changes;
using Catalog.Marc.Reading;

namespace Catalog.Index.Loading;

/// <summary>How files of records or a table of items are to be loaded.</summary>
public sealed record LoadOptions
{
    /// <summary>The database and location, and whether the items are news.</summary>
    public ChangeOptions Changes { get; init; } = new();

    /// <summary>An item preset or "auto"; null for the site's usual choice.</summary>
    public string? Items { get; init; }

    /// <summary>The encoding of the records that are not UTF-8; null to tell it from each record.</summary>
    public string? Encoding { get; init; }

    /// <summary>The files are a full export, so the records that they lack are deleted.</summary>
    public bool Replace { get; init; }

    /// <summary>A full export may delete more than half of the records.</summary>
    public bool Force { get; init; }

    /// <summary>
    /// One of many small updates. Unless it has faults it stays out of the history, where it would crowd out the
    /// rest.
    /// </summary>
    public bool IsRoutine { get; init; }

    /// <summary>Z3950:MaximumRecordSize, if the report is to count the records over it.</summary>
    public int? RecordSizeLimit { get; init; }

    /// <summary>How the files are read, by a load and by whoever looks at them beforehand.</summary>
    /// <exception cref="Catalog.Marc.CatalogException">The encoding is unknown.</exception>
    internal ReadOptions Reading(CatalogSettings settings)
    {
        var encoding = Encoding is null ? null : NamedEncoding.Parse(Encoding);
        return new ReadOptions
        {
            Encoding = encoding,
            Limits = settings.Loading,
            ReadTable = (name, stream) => BookList.Read(name, stream, settings.Tables, encoding?.Encoding),
        };
    }

    /// <summary>
    /// Whether a file without records, such as a read-me in a folder or an archive, is left out. In a full export it
    /// is not, since it might be a part of the export.
    /// </summary>
    internal bool PassesOver(MarcFile file) =>
        file is { Refusal: not null, IsMember: true, IsDamaged: false } && !Replace;
}
