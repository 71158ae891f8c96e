namespace Catalog.Marc.Reading;

/// <summary>Gives every record a leader of the same shape, so that one record reads the same from every format.</summary>
internal static class LeaderRepairs
{
    private const string Shape = "00000nam a2200000   4500";

    public static string Tidy(RecordDraft draft)
    {
        if (draft.Leader is not { Length: >= 8 } given)
        {
            draft.Note(RepairKind.Leader, "no leader; the record is taken for a book");
            return Shape;
        }

        Span<char> leader = stackalloc char[Shape.Length];
        Shape.CopyTo(leader);
        var isSound = given.Length == Shape.Length
            && given.AsSpan(10, 2) is "22" or "  "
            && given.AsSpan(20) is "4500" or "    ";
        foreach (var at in (ReadOnlySpan<int>)[5, 6, 7, 8, 17, 18, 19])
        {
            var code = at < given.Length ? given[at] : ' ';
            leader[at] = char.IsAsciiLetterOrDigit(code) || code == '|' ? code : ' ';
            isSound &= leader[at] == code || code is '#' or '-';
        }

        if (!isSound)
        {
            draft.Note(RepairKind.Leader, $"'{RecordDraft.Printable(given, 40)}'");
        }

        return new string(leader);
    }
}
