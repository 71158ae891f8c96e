using System.Text;

namespace Catalog.Index.Sorting;

internal static class NaturalOrder
{
    /// <summary>A key whose ordinal order ignores case and puts "b9" before "b10": each number is led by its length.</summary>
    public static string Key(string text)
    {
        var key = new StringBuilder(text.Length + 4);
        for (var rest = text.AsSpan(); !rest.IsEmpty;)
        {
            var digits = rest.IndexOfAnyExceptInRange('0', '9') is var end and >= 0 ? end : rest.Length;
            if (digits == 0)
            {
                key.Append(char.IsLetter(rest[0]) ? char.ToLowerInvariant(rest[0]) : "");
                rest = rest[1..];
                continue;
            }

            var number = rest[..digits].TrimStart('0');
            key.Append((char)('0' + Math.Min(number.Length, 40))).Append(number);
            rest = rest[digits..];
        }

        return key.ToString();
    }
}
