using Lucene.Net.Index;
using Lucene.Net.Search;
using Lucene.Net.Util;

namespace Catalog.Engine.Matching;

/// <summary>
/// The documents that have any of a list of terms in one field. A mask can stand for a million terms, and this keeps
/// one list for all fields where a Boolean query would need a clause for each term in each field.
/// </summary>
/// <param name="terms">In the order of the index.</param>
internal sealed class TermSetQuery(string field, IReadOnlyList<BytesRef> terms) : MultiTermQuery(field)
{
    public IReadOnlyList<BytesRef> Terms => terms;

    public override string ToString(string field) => $"{Field}:({terms.Count} terms)";

    public override bool Equals(object? obj) => obj is TermSetQuery other && base.Equals(other) && other.Terms == terms;

    public override int GetHashCode() => HashCode.Combine(base.GetHashCode(), terms);

    protected override TermsEnum GetTermsEnum(Terms all, AttributeSource atts) =>
        new ListedTerms(all.GetEnumerator(), terms);

    /// <summary>Seeks from one listed term to the next.</summary>
    private sealed class ListedTerms(TermsEnum all, IReadOnlyList<BytesRef> listed) : FilteredTermsEnum(all)
    {
        private int next;

        protected override AcceptStatus Accept(BytesRef term)
        {
            while (next < listed.Count && listed[next].CompareTo(term) < 0)
            {
                next++;
            }

            if (next == listed.Count || !listed[next].BytesEquals(term))
            {
                return AcceptStatus.NO_AND_SEEK;
            }

            next++;
            return AcceptStatus.YES_AND_SEEK;
        }

        protected override BytesRef? NextSeekTerm(BytesRef? currentTerm) => next < listed.Count ? listed[next] : null;
    }
}
