using System.Buffers;
using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Catalog.Engine.Reading;

namespace Catalog.Engine.Faceting;

/// <summary>How many hits of one segment have each value of one column.</summary>
internal sealed class ColumnCounts : IDisposable
{
    private const int MostSpares = 4;

    /// <summary>
    /// Arrays of counts that are all zero again. Clearing a new one would cost as much for two hits as for a million.
    /// </summary>
    private static readonly ConditionalWeakTable<FacetColumn, ConcurrentQueue<int[]>> Spares = [];

    private readonly int[] counts;
    private readonly (int Value, int Doc)[] met;
    private int metCount;

    public ColumnCounts(Segment segment, FacetColumn column)
    {
        Segment = segment;
        Column = column;
        counts = Spares.GetOrCreateValue(column).TryDequeue(out var spare) ? spare : new int[column.ValueCount];
        met = ArrayPool<(int, int)>.Shared.Rent(column.ValueCount + 1);
    }

    public Segment Segment { get; }

    public FacetColumn Column { get; }

    /// <summary>The values that any hit has, each with its first hit.</summary>
    public ReadOnlySpan<(int Value, int Doc)> Met => met.AsSpan(0, metCount);

    public int this[int value] => counts[value];

    /// <param name="hits">Documents of this segment, as the snapshot numbers them.</param>
    public void Add(ReadOnlySpan<int> hits)
    {
        var start = Segment.Start;
        var next = metCount;
        foreach (var doc in hits)
        {
            foreach (var value in Column.ValuesOf(doc - start))
            {
                // Every value is written, and only a new one is kept. A branch here could not be predicted.
                met[next] = (value, doc);
                next += counts[value] == 0 ? 1 : 0;
                counts[value]++;
            }
        }

        metCount = next;
    }

    /// <summary>The lowest priority among so many values with the highest. Null if there are fewer.</summary>
    public int? LowestOfTop(int count, Func<int, int> priorityOf)
    {
        if (metCount < count)
        {
            return null;
        }

        var top = new PriorityQueue<int, int>(Met[..count].ToArray().Select(Prioritised));
        var lowest = top.Peek();
        foreach (var (value, _) in Met[count..])
        {
            var priority = priorityOf(value);
            if (priority > lowest)
            {
                top.DequeueEnqueue(priority, priority);
                lowest = top.Peek();
            }
        }

        return lowest;

        (int, int) Prioritised((int Value, int Doc) first) => (priorityOf(first.Value), priorityOf(first.Value));
    }

    public void Dispose()
    {
        foreach (var (value, _) in Met)
        {
            counts[value] = 0;
        }

        ArrayPool<(int, int)>.Shared.Return(met);
        var spares = Spares.GetOrCreateValue(Column);
        if (spares.Count < MostSpares)
        {
            spares.Enqueue(counts);
        }
    }
}
