using System.Text;

namespace Catalog.Index.Tables;

/// <summary>The lines of a text, with any line ends, of which a few can be looked at before they are taken.</summary>
internal sealed class TableLines(TextReader reader)
{
    /// <summary>In characters. Aleph's longest row has 4,200, and a spreadsheet's cell at most 32,767.</summary>
    public const int LongestRow = 100_000;

    private const int EndOfFile = -1;

    /// <summary>Control-Z, with which DOS programs end a file.</summary>
    private const char DosEndOfFile = '\x1a';

    private readonly List<string> ahead = [];
    private readonly StringBuilder line = new();
    private bool endsInMidLine;

    /// <summary>The number of the next line, from 1.</summary>
    public int Number { get; private set; } = 1;

    /// <summary>All lines have been taken, and the last had no line end.</summary>
    public bool EndedInMidLine => endsInMidLine && ahead.Count == 0;

    /// <summary>The line so far ahead, or null past the end. One that is too long is cut just past the limit.</summary>
    public string? this[int distance]
    {
        get
        {
            while (ahead.Count <= distance && reader.Peek() >= 0)
            {
                ahead.Add(Read());
            }

            return distance < ahead.Count ? ahead[distance] : null;
        }
    }

    public void Skip(int count)
    {
        ahead.RemoveRange(0, count);
        Number += count;
    }

    private string Read()
    {
        line.Clear();
        var next = reader.Read();
        while (next is not (EndOfFile or '\n' or '\r'))
        {
            if (line.Length <= LongestRow && next != DosEndOfFile)
            {
                line.Append((char)next);
            }

            next = reader.Read();
        }

        if (next == '\r' && reader.Peek() == '\n')
        {
            reader.Read();
        }

        endsInMidLine = next == EndOfFile;
        return line.ToString();
    }
}
