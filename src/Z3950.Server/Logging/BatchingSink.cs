using System.Collections.Concurrent;
using Serilog.Core;
using Serilog.Events;
using Serilog.Formatting;

namespace Z3950.Server.Logging;

/// <summary>
/// Writes events from its own thread, many to a system call, so a request neither waits for the log nor wakes a thread.
/// If the reader of the log stalls, events are dropped and counted rather than held without end.
/// </summary>
internal sealed class BatchingSink : ILogEventSink, IDisposable
{
    private const int MostWaiting = 50_000;
    private const int BusyMilliseconds = 5;
    private const int IdleMilliseconds = 50;

    private readonly ConcurrentQueue<LogEvent> events = [];
    private readonly ManualResetEventSlim stopping = new(false, spinCount: 0);
    private readonly Thread thread;
    private int waiting;
    private int dropped;

    public BatchingSink(Stream stream, ITextFormatter formatter)
    {
        thread = new Thread(() => Drain(new StreamWriter(stream, bufferSize: 1 << 15), formatter)) { IsBackground = true, Name = "log" };
        thread.Start();
    }

    public void Emit(LogEvent logEvent)
    {
        if (Volatile.Read(ref waiting) >= MostWaiting)
        {
            Interlocked.Increment(ref dropped);
            return;
        }

        Interlocked.Increment(ref waiting);
        events.Enqueue(logEvent);
    }

    public void Dispose()
    {
        stopping.Set();
        thread.Join(TimeSpan.FromSeconds(1));
    }

    private void Drain(StreamWriter output, ITextFormatter formatter)
    {
        for (var (last, busy) = (false, false); !last;)
        {
            last = stopping.Wait(busy ? BusyMilliseconds : IdleMilliseconds);
            busy = !events.IsEmpty;
            try
            {
                while (events.TryDequeue(out var logEvent))
                {
                    Interlocked.Decrement(ref waiting);
                    formatter.Format(logEvent, output);
                }

                output.Flush();
                if (Interlocked.Exchange(ref dropped, 0) is > 0 and var lost)
                {
                    Serilog.Log.Warning("{Count} lines were dropped because the log was not being read", lost);
                }
            }
            catch (IOException)
            {
                // A full disk or a closed pipe loses log lines, not the server.
            }
        }
    }
}
