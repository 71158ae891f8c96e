using Lucene.Net.Index;
using Lucene.Net.Search;
using Lucene.Net.Util;

namespace Catalog.Engine.Matching;

/// <summary>
/// A phrase in one field, with a choice of terms for some of its words. It keeps one set of lists for all fields,
/// where a <see cref="MultiPhraseQuery"/> needs an object for each term in each field, and becomes one only if run.
/// </summary>
/// <param name="words">For each place in the phrase, the terms that may stand there.</param>
internal sealed class TermSetPhraseQuery(string fieldName, IReadOnlyList<BytesRef>[] words) : Query
{
    /// <summary>For each place in the phrase, the terms that may stand there, made as they are read.</summary>
    public IEnumerable<Term[]> Choices() =>
        words.Select(choices => choices.Select(term => new Term(fieldName, term)).ToArray());

    public override Query Rewrite(IndexReader reader)
    {
        var phrases = new MultiPhraseQuery();
        foreach (var choices in Choices())
        {
            phrases.Add(choices);
        }

        return phrases;
    }

    public override string ToString(string field) => $"{fieldName}:(phrase of {words.Length} words)";

    // Lucene would take any two queries of one class for equal.
    public override bool Equals(object? obj) => ReferenceEquals(this, obj);

    public override int GetHashCode() => HashCode.Combine(fieldName, words);
}
