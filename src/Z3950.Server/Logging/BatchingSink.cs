using System.Collections.Concurrent;
using Serilog.Core;
using Serilog.Events;
using Serilog.Formatting;

namespace Z3950.Server.Logging;

/// <summary>
/// Writes events from its own thread, many to a system call, so a request neither waits for the log nor wakes a
/// thread. If the reader of the log stalls, events are dropped and counted rather than held without end.
/// </summary>
internal sealed class BatchingSink : ILogEventSink, IDisposable
{
    private const int MostWaitingBytes = 16 << 20;
    private const int BufferSize = 32 << 10;

    // About what an event takes with its properties, apart from their texts.
    private const int EventBytes = 600;
    private const int BusyMilliseconds = 5;
    private const int IdleMilliseconds = 50;

    private readonly ConcurrentQueue<(LogEvent Event, int Bytes)> events = [];
    private readonly ManualResetEventSlim stopping = new(false, spinCount: 0);
    private readonly Thread thread;
    private long waitingBytes;
    private int dropped;

    public BatchingSink(Stream stream, ITextFormatter formatter)
    {
        var output = new StreamWriter(stream, bufferSize: BufferSize);
        thread = new Thread(() => Drain(output, formatter)) { IsBackground = true, Name = "log" };
        thread.Start();
    }

    public void Emit(LogEvent logEvent)
    {
        if (Volatile.Read(ref waitingBytes) >= MostWaitingBytes)
        {
            Interlocked.Increment(ref dropped);
            return;
        }

        var bytes = SizeOf(logEvent);
        Interlocked.Add(ref waitingBytes, bytes);
        events.Enqueue((logEvent, bytes));
    }

    public void Dispose()
    {
        stopping.Set();
        thread.Join(TimeSpan.FromSeconds(1));
    }

    private static int SizeOf(LogEvent logEvent)
    {
        var characters = logEvent.Exception?.Message.Length ?? 0;
        foreach (var (_, value) in logEvent.Properties)
        {
            if (value is ScalarValue { Value: string text })
            {
                characters += text.Length;
            }
        }

        return EventBytes + (characters * sizeof(char));
    }

    private void Drain(StreamWriter output, ITextFormatter formatter)
    {
        var isStopping = false;
        var isBusy = false;
        while (!isStopping)
        {
            isStopping = stopping.Wait(isBusy ? BusyMilliseconds : IdleMilliseconds);
            isBusy = !events.IsEmpty;
            try
            {
                WriteWaiting(output, formatter);
            }
            catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
            {
                // A full disk or a closed output loses log lines, not the server.
            }
        }
    }

    private void WriteWaiting(StreamWriter output, ITextFormatter formatter)
    {
        while (events.TryDequeue(out var waiting))
        {
            Interlocked.Add(ref waitingBytes, -waiting.Bytes);
            formatter.Format(waiting.Event, output);
        }

        output.Flush();
        var lost = Interlocked.Exchange(ref dropped, 0);
        if (lost > 0)
        {
            Serilog.Log.Warning("{Count} lines were dropped because the log was not being read", lost);
        }
    }
}
