using System.Text;
using System.Text.Unicode;

namespace Z3950.Ber.Coding;

/// <summary>Text whose encoding the client has not named.</summary>
internal static class UndeclaredText
{
    /// <summary>Reads the bytes as UTF-8 if they can be that, and otherwise as Latin-1.</summary>
    public static string Decode(ReadOnlySpan<byte> bytes)
    {
        var encoding = Utf8.IsValid(bytes) ? Encoding.UTF8 : Encoding.Latin1;
        return encoding.GetString(bytes);
    }
}
