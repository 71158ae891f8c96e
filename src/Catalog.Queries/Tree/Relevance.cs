namespace Catalog.Index.Queries;

/// <summary>Finds the parts of a query by which its hits are ranked.</summary>
internal static class Relevance
{
    public static IEnumerable<SeeReference> ReferencesOf(Query query) =>
        TermsOf(query).OfType<FreeTextQuery>().SelectMany(text => text.References);

    /// <summary>
    /// Its free texts and the terms that ask for ranking, from left to right. What is excluded ranks nothing.
    /// </summary>
    public static List<Query> TermsOf(Query query)
    {
        if (query is TermQuery { Ranks: false })
        {
            return [];
        }

        List<Query> terms = [];
        Stack<Query> pending = new([query]);
        while (pending.TryPop(out var part))
        {
            switch (part)
            {
                case FreeTextQuery or TermQuery { Ranks: true }:
                    terms.Add(part);
                    break;
                case BooleanQuery { Operator: Operator.AndNot } but:
                    pending.Push(but.Left);
                    break;
                case BooleanQuery both:
                    pending.Push(both.Right);
                    pending.Push(both.Left);
                    break;
                case ProximityQuery near:
                    pending.Push(near.Right);
                    pending.Push(near.Left);
                    break;
            }
        }

        return terms;
    }
}
