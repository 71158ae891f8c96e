using System.Buffers;
using Serilog.Events;
using Serilog.Formatting;
using Serilog.Parsing;

namespace Z3950.Server.Logging;

/// <summary>
/// One line for each event. Control characters are spelt out, so that a client's text cannot forge a line or steer a terminal.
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
            var value = token is PropertyToken property ? logEvent.Properties.GetValueOrDefault(property.PropertyName) : null;
            if (value is ScalarValue { Value: ISpanFormattable number })
            {
                WriteFormatted(number, ((PropertyToken)token).Format, output);
            }
            else
            {
                WriteSafely(value is ScalarValue scalar ? scalar.Value?.ToString() : value?.ToString() ?? token.ToString(), output);
            }
        }

        if (logEvent.Exception is { } fault)
        {
            output.Write(": ");
            WriteSafely(fault.Message, output);
            output.Write(withTrace ? $"\n{fault.GetType()}\n{fault.StackTrace}" : "");
        }

        output.Write('\n');
    }

    private static void WriteFormatted<T>(T value, string? format, TextWriter output)
        where T : ISpanFormattable
    {
        Span<char> text = stackalloc char[64];
        WriteSafely(value.TryFormat(text, out var length, format, null) ? text[..length] : value.ToString(format, null), output);
    }

    private static void WriteSafely(ReadOnlySpan<char> text, TextWriter output)
    {
        while (text.IndexOfAny(Controls) is var at and >= 0)
        {
            output.Write(text[..at]);
            output.Write($"\\u{(int)text[at]:x4}");
            text = text[(at + 1)..];
        }

        output.Write(text);
    }
}
