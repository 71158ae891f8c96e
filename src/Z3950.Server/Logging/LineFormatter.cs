using System.Buffers;
using Serilog.Events;
using Serilog.Formatting;
using Serilog.Parsing;

namespace Z3950.Server.Logging;

/// <summary>
/// One line for each event. Control characters are spelt out, so that a client's text cannot forge a line or steer a
/// terminal.
/// </summary>
internal sealed class LineFormatter(bool withTime, bool withTrace) : ITextFormatter
{
    private static readonly string[] Levels = [" VRB ", " DBG ", " INF ", " WRN ", " ERR ", " FTL "];
    private static readonly SearchValues<char> Controls = SearchValues.Create(
        [.. Enumerable.Range(0, 0xA0).Select(code => (char)code).Where(char.IsControl), '\u2028', '\u2029']);

    public void Format(LogEvent logEvent, TextWriter output)
    {
        if (withTime)
        {
            WriteFormatted(logEvent.Timestamp, "O", output);
            output.Write(Levels[(int)logEvent.Level]);
        }

        foreach (var token in logEvent.MessageTemplate.Tokens)
        {
            WriteToken(token, logEvent, output);
        }

        if (logEvent.Exception is { } fault)
        {
            output.Write(": ");
            WriteSafely(fault.Message, output);
            if (withTrace)
            {
                output.Write($"\n{fault.GetType()}\n{fault.StackTrace}");
            }
        }

        output.Write('\n');
    }

    private static void WriteToken(MessageTemplateToken token, LogEvent logEvent, TextWriter output)
    {
        if (token is not PropertyToken hole || !logEvent.Properties.TryGetValue(hole.PropertyName, out var value))
        {
            WriteSafely(token.ToString(), output);
        }
        else if (value is ScalarValue { Value: ISpanFormattable number })
        {
            WriteFormatted(number, hole.Format, output);
        }
        else if (value is ScalarValue scalar)
        {
            WriteSafely(scalar.Value?.ToString(), output);
        }
        else
        {
            WriteSafely(value.ToString(), output);
        }
    }

    private static void WriteFormatted<T>(T value, string? format, TextWriter output)
        where T : ISpanFormattable
    {
        Span<char> text = stackalloc char[64];
        var fits = value.TryFormat(text, out var length, format, provider: null);
        WriteSafely(fits ? text[..length] : value.ToString(format, formatProvider: null), output);
    }

    private static void WriteSafely(ReadOnlySpan<char> text, TextWriter output)
    {
        var at = text.IndexOfAny(Controls);
        while (at >= 0)
        {
            output.Write(text[..at]);
            output.Write($"\\u{(int)text[at]:x4}");
            text = text[(at + 1)..];
            at = text.IndexOfAny(Controls);
        }

        output.Write(text);
    }
}
