using System.Text;
using Catalog.Index.Queries;

namespace Catalog.Index.AccessPoints;

/// <summary>Cuts a call number into its runs of letters and of digits, however it was spaced and punctuated.</summary>
internal static class CallNumberKey
{
    /// <summary>"QA76.9.C66" and "QA 76.9 C66" both give "qa 76.9 c 66".</summary>
    public static string Of(string text)
    {
        if (!Ascii.IsValid(text))
        {
            text = string.Join('.', text.Replace("/", "").Split('.').Select(Folding.Fold));
        }

        var key = new StringBuilder(2 * text.Length);
        var previous = ' ';
        var partHasEnded = false;
        for (var at = 0; at < text.Length; at++)
        {
            var character = text[at];
            if (char.IsLetterOrDigit(character) || Mask.Is(character))
            {
                if (key.Length > 0 && (partHasEnded || ChangesKind(previous, character)))
                {
                    key.Append(' ');
                }

                key.Append(char.ToLowerInvariant(character));
                previous = character;
                partHasEnded = false;
                continue;
            }

            var isInNumber = char.IsAsciiDigit(previous) && !partHasEnded && at + 1 < text.Length;
            var isDecimalPoint = isInNumber && character == '.' && char.IsAsciiDigit(text[at + 1]);
            var isDeweySegmentationMark = isInNumber && character is '/' or '\'';
            if (isDecimalPoint)
            {
                key.Append('.');
            }
            else if (!isDeweySegmentationMark)
            {
                partHasEnded = true;
            }
        }

        return key.ToString();
    }

    /// <summary>Whether one is a letter and the other a digit. A mask may stand for either.</summary>
    private static bool ChangesKind(char previous, char next) =>
        char.IsDigit(previous) != char.IsDigit(next) && !Mask.Is(previous) && !Mask.Is(next);
}
