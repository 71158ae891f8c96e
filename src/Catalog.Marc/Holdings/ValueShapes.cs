using System.Text;

namespace Catalog.Marc.Holdings;

/// <summary>What a subfield's value may be, judged by its look alone.</summary>
[Flags]
internal enum Shapes
{
    None = 0,
    Barcode = 1,
    CallNumber = 2,

    /// <summary>One short word, such as the code of a library or a shelf.</summary>
    Code = 4,
}

/// <summary>Judges values by their look. It runs on the local fields of every record that has no copies.</summary>
internal static class ValueShapes
{
    private const int ShortestBarcode = 7;

    // The ids of Alma are longer.
    private const int LongestBarcode = 15;
    private const int FewestBarcodeDigits = 6;
    private const int MostBarcodeLetters = 3;
    private const int LongestCode = 16;
    private const int LongestCallNumber = 60;

    public static Shapes Of(ReadOnlySpan<byte> value)
    {
        value = value[Ascii.Trim(value)];
        if (value.IsEmpty || value.Length > LongestCallNumber)
        {
            return Shapes.None;
        }

        var digits = 0;
        var letters = 0;
        foreach (var each in value)
        {
            digits += IsDigit(each) ? 1 : 0;
            letters += char.IsAsciiLetter((char)each) ? 1 : 0;
        }

        var isOneWord = digits + letters + value.CountAny("_-,"u8) == value.Length;
        if (digits + letters == value.Length && digits >= FewestBarcodeDigits && letters <= MostBarcodeLetters)
        {
            return OfNumber(value, hasLetters: letters > 0);
        }

        if (isOneWord)
        {
            return letters > 0 && value.Length <= LongestCode ? Shapes.Code : Shapes.None;
        }

        return IsLibraryOfCongress(value) || IsDewey(value) ? Shapes.CallNumber : Shapes.None;
    }

    private static Shapes OfNumber(ReadOnlySpan<byte> value, bool hasLetters)
    {
        var isDate = !hasLetters && value is [(byte)'1', (byte)'9', ..] or [(byte)'2', (byte)'0', ..]
            && value.Length is 8 or 12 or 14;
        var isIsbn = value.Length == 13 && (value.StartsWith("978"u8) || value.StartsWith("979"u8));

        // Record numbers and cataloguers' initials have small letters, which labels lack.
        var hasSmallLetters = value.ContainsAnyInRange((byte)'a', (byte)'z');
        var hasLength = value.Length is >= ShortestBarcode and <= LongestBarcode;
        return hasLength && !isDate && !isIsbn && !hasSmallLetters ? Shapes.Barcode : Shapes.None;
    }

    /// <summary>One to three capitals, a number, and then a point or a space: "QA76.9 .C66".</summary>
    private static bool IsLibraryOfCongress(ReadOnlySpan<byte> value)
    {
        var letters = value.IndexOfAnyExceptInRange((byte)'A', (byte)'Z');
        if (letters is < 1 or > 3)
        {
            return false;
        }

        var rest = value[letters..].TrimStart((byte)' ');
        var digits = rest.IndexOfAnyExceptInRange((byte)'0', (byte)'9');
        return digits is >= 1 and <= 4 && rest[digits] is (byte)'.' or (byte)' ';
    }

    /// <summary>Three digits, perhaps decimals, and then a word: "598.9 OWL". A price has no word.</summary>
    private static bool IsDewey(ReadOnlySpan<byte> value) =>
        value.IndexOfAnyExceptInRange((byte)'0', (byte)'9') == 3
        && value[3] is (byte)'.' or (byte)' '
        && value.Contains((byte)' ')
        && value.ContainsAnyInRange((byte)'A', (byte)'Z');

    private static bool IsDigit(byte value) => value is >= (byte)'0' and <= (byte)'9';
}
