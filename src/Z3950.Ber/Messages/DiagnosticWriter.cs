using Z3950.Ber.Coding;

namespace Z3950.Ber.Messages;

/// <summary>Writes a Bib-1 diagnostic in the default format.</summary>
internal static class DiagnosticWriter
{
    private const int LongestInformation = 500;
    private const char FirstPrintable = ' ';
    private const char LastPrintable = '~';

    /// <param name="isVersion2">Version 2 allows only a VisibleString, which is printable ASCII.</param>
    /// <param name="prefersVisible">Under version 3, text that can be a VisibleString is sent as one.</param>
    public static void Write(
        BerWriter writer, Tag tag, Diagnostic diagnostic, bool isVersion2, bool prefersVisible = true)
    {
        var text = diagnostic.AdditionalInformation;
        if (text.Length > LongestInformation)
        {
            text = text[..LongestInformation];
        }

        using var format = writer.Open(tag);
        writer.Oid(Oid.Bib1Diagnostics);
        writer.Integer(Tag.Integer, (int)diagnostic.Condition);

        var isPrintable = !text.AsSpan().ContainsAnyExceptInRange(FirstPrintable, LastPrintable);
        if (isVersion2 || (prefersVisible && isPrintable))
        {
            writer.Text(Tag.VisibleString, string.Concat(text.Select(AsPrintable)));
        }
        else
        {
            writer.Text(Tag.GeneralString, text);
        }
    }

    private static char AsPrintable(char letter) => letter is >= FirstPrintable and <= LastPrintable ? letter : '?';
}
