using System.Buffers;
using System.Text;
using Catalog.Index.Tables;
using Catalog.Marc;

namespace Catalog.Index.Loading;

/// <summary>One file of an export while it is written.</summary>
/// <param name="file">Null for standard output, and for what is only counted.</param>
internal abstract class ExportOutput(PendingFile? file, Stream stream) : IDisposable
{
    public string? Path => file?.Path;

    /// <summary>The records or rows so far.</summary>
    public long Count { get; protected set; }

    protected Stream Stream => stream;

    public void Complete()
    {
        WriteEnd();
        stream.Flush();
        file?.Complete();
    }

    public void Dispose() => file?.Dispose();

    protected abstract void WriteEnd();
}

/// <summary>A file of records.</summary>
internal sealed class RecordsOutput : ExportOutput
{
    private readonly ExportFormat format;
    private readonly ArrayBufferWriter<byte> buffer = new();

    public RecordsOutput(PendingFile? file, Stream stream, ExportFormat format)
        : base(file, stream)
    {
        this.format = format;
        stream.Write(Encoding.UTF8.GetBytes(format.Opening));
    }

    public void Write(MarcRecord record)
    {
        buffer.ResetWrittenCount();
        if (Count > 0)
        {
            Encoding.UTF8.GetBytes(format.Separator, buffer);
        }

        format.Write(record, buffer);
        Stream.Write(buffer.WrittenSpan);
        Count++;
    }

    protected override void WriteEnd() => Stream.Write(Encoding.UTF8.GetBytes(format.Closing));
}

/// <summary>A table of items.</summary>
[System.Diagnostics.CodeAnalysis.SuppressMessage(
    "Usage", "CA2213", Justification = "Disposing a writer would flush it into a file that is being abandoned.")]
internal sealed class ItemsOutput : ExportOutput
{
    private readonly StreamWriter text;
    private readonly TableWriter table;

    public ItemsOutput(PendingFile? file, Stream stream)
        : base(file, stream)
    {
        // This encoding writes a byte order mark, without which a spreadsheet would not take the table for UTF-8.
        text = new StreamWriter(stream, Encoding.UTF8);
        table = new TableWriter(text, ItemTableLayout.Layout);
    }

    public void Write(string?[] row)
    {
        table.Write(row);
        Count++;
    }

    protected override void WriteEnd()
    {
        table.Dispose();
        text.Flush();
    }
}
