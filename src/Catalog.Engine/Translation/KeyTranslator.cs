using System.Text;
using Catalog.Engine.Matching;
using Catalog.Index.AccessPoints;
using Catalog.Index.Queries;
using LuceneQuery = Lucene.Net.Search.Query;

namespace Catalog.Engine.Translation;

/// <summary>Translates what is matched whole: numbers, codes and dates, and ranges of terms.</summary>
internal sealed class KeyTranslator(SearchedFields searched, Expander expander)
{
    // Under Any, "1984" with truncation is a year or a title, and not the start of thousands of numbers.
    private const int ShortestTruncatedNumberInAny = 5;

    private const int DigitsOfAYear = 4;

    /// <summary>The term as a number or code, in each zone of its access point that has such.</summary>
    public LuceneQuery Keys(TermQuery term)
    {
        if (!searched.MayBeKey(term.Point, term.Text))
        {
            return LuceneQueries.Nothing;
        }

        var isAny = searched.IsAny(term.Point);
        var (stem, truncation) = Pattern.MasksAsTruncation(term.Text, term.Truncation);
        List<LuceneQuery> inZones = [];
        foreach (var zone in term.Point.KeyZones)
        {
            var scheme = zone.Scheme!;
            if (isAny && !scheme.TakesAllOf(stem))
            {
                continue;
            }

            var isTooShort = isAny && scheme.AsWritten(stem).Length < ShortestTruncatedNumberInAny;
            inZones.Add(Key(zone, stem, term.Match, isTooShort ? Truncation.None : truncation));
        }

        return LuceneQueries.Or([.. inZones]);
    }

    public LuceneQuery Key(Zone zone, string text, Match match, Truncation truncation)
    {
        var (standard, asWritten) = zone.Scheme!.Keys(text);
        if (standard.Length == 0)
        {
            return LuceneQueries.Nothing;
        }

        var standardFields = searched.Of([zone], TermList.Headings);
        var whole = new Pattern(standard, Truncation.None);
        var part = new Pattern(asWritten, truncation);
        var moreParts = zone.Scheme.HasParts && match != Match.Exact;
        if (part.IsPlain)
        {
            return expander.Expand(standardFields, whole, moreParts);
        }

        // Part of a number cannot be converted to the standard form, so it is compared with the forms as written too.
        var allFields = searched.Of([zone], TermList.Headings, TermList.OtherForms);
        var asPart = expander.Expand(allFields, part, moreParts || part.IsPrefix);
        if (standard == asWritten || part.HasMasks)
        {
            return asPart;
        }

        return LuceneQueries.Or(asPart, expander.Expand(standardFields, whole, moreWords: false));
    }

    /// <summary>A date stands for all that start with it, so a year finds each day of that year.</summary>
    public LuceneQuery Date(TermQuery term)
    {
        var fields = searched.OfWordsOrKeys(term.Point);
        var (digits, truncation) = Pattern.MasksAsTruncation(term.Text, term.Truncation);
        var pattern = new Pattern(Folding.Fold(digits), truncation);
        if (pattern.HasMasks || truncation.HasFlag(Truncation.Left))
        {
            return expander.Expand(fields, pattern, moreWords: false);
        }

        var fewestDigits = truncation == Truncation.Right ? 1 : DigitsOfAYear;
        var key = DateKey(term.Point, digits, fewestDigits);
        return LuceneQueries.Range(fields, key, TermBounds.PastPrefix(key));
    }

    public LuceneQuery Range(RangeQuery range)
    {
        var point = range.Point;
        var from = TermBounds.BeforeAll;
        if (range.From is not null)
        {
            from = range.IncludesFrom ? KeyOf(point, range.From) : Past(point, range.From);
        }

        var to = TermBounds.PastAll;
        if (range.To is not null)
        {
            to = range.IncludesTo ? Past(point, range.To) : KeyOf(point, range.To);
        }

        return LuceneQueries.Range(searched.OfWordsOrKeys(point), from, to);
    }

    private static byte[] KeyOf(AccessPoint point, string text) => point.Kind == AccessPointKind.Date
        ? DateKey(point, text, DigitsOfAYear)
        : Encoding.UTF8.GetBytes(point.KeyOf(text));

    // "Up to 2020" takes in the last day of that year.
    private static byte[] Past(AccessPoint point, string text) => point.Kind == AccessPointKind.Date
        ? TermBounds.PastPrefix(KeyOf(point, text))
        : TermBounds.JustAfter(KeyOf(point, text));

    private static byte[] DateKey(AccessPoint point, string text, int fewestDigits)
    {
        var digits = KeyScheme.Date.AsWritten(KeyScheme.PaddedDate(text));
        var mostDigits = point.Zones[0].DateDigits;
        if (digits.Length < fewestDigits || digits.Length > mostDigits)
        {
            var expected = mostDigits == DigitsOfAYear ? "year of four digits" : "date such as 20270317";
            throw new QueryException(QueryFault.IllegalTerm, $"\"{text}\" is not a {expected}.", text);
        }

        return Encoding.ASCII.GetBytes(digits);
    }
}
