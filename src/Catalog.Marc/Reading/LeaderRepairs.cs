namespace Catalog.Marc.Reading;

/// <summary>
/// Gives every record a leader of the same shape, so that one record reads the same from every format.
/// </summary>
internal static class LeaderRepairs
{
    private const string Shape = "00000nam a2200000   4500";

    // The positions that say something about the record. The others are lengths and constants.
    private static ReadOnlySpan<int> CodePositions =>
    [
        LeaderPosition.Status,
        LeaderPosition.TypeOfRecord,
        LeaderPosition.BibliographicLevel,
        LeaderPosition.TypeOfControl,
        LeaderPosition.EncodingLevel,
        LeaderPosition.CatalogingForm,
        LeaderPosition.MultipartLevel,
    ];

    /// <summary>The usual shape with the draft's own codes. What is no code becomes a blank, and is noted.</summary>
    public static string Tidy(RecordDraft draft)
    {
        if (draft.Leader is not { Length: > LeaderPosition.BibliographicLevel } given)
        {
            draft.Note(RepairKind.Leader, "no leader; the record is taken for a book");
            return Shape;
        }

        Span<char> leader = stackalloc char[Shape.Length];
        Shape.CopyTo(leader);
        var isSound = HasUsualConstants(given);
        foreach (var at in CodePositions)
        {
            var code = at < given.Length ? given[at] : ' ';
            var isCode = char.IsAsciiLetterOrDigit(code) || code == '|';
            var standsForBlank = code is ' ' or '#' or '-';
            leader[at] = isCode ? code : ' ';
            isSound &= isCode || standsForBlank;
        }

        if (!isSound)
        {
            draft.Note(RepairKind.Leader, Excerpts.Quoted(given));
        }

        return new string(leader);
    }

    private static bool HasUsualConstants(ReadOnlySpan<char> leader) =>
        leader.Length == Shape.Length
        && leader[LeaderPosition.IndicatorCount..LeaderPosition.BaseAddress] is "22" or "  "
        && leader[LeaderPosition.EntryMap..] is "4500" or "    ";
}
