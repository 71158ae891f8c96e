namespace Catalog.Marc.Reading;

/// <summary>Reads the records of one file in one format.</summary>
internal abstract class FormatReader(ByteWindow window)
{
    /// <summary>Set at the end of the file, if it ends where the format does not allow.</summary>
    public string? CutShort { get; protected set; }

    /// <summary>The last line has no line end, which is the only sign that a file of lines was cut short.</summary>
    public bool EndsInMidLine { get; protected set; }

    /// <summary>The file is a collection, array or reply, and so is a catalogue even if it holds no record.</summary>
    public bool MayBeEmpty { get; protected set; }

    /// <summary>Once the file is read: it is a page of a reply, and says that another follows.</summary>
    public virtual bool IsContinued => false;

    /// <summary>Something about the whole file that the user should know.</summary>
    public virtual string? Remark => null;

    protected ByteWindow Window { get; } = window;

    /// <summary>Null at the end of the file.</summary>
    /// <exception cref="InvalidDataException">The rest of the file cannot be read.</exception>
    public abstract ReadRecord? Next();
}
