using System.Text;
using Catalog.Index.AccessPoints;
using Lucene.Net.Util;

namespace Catalog.Engine.Languages;

/// <summary>A word of the index for which a typed word stands.</summary>
/// <param name="Word">Folded.</param>
/// <param name="Weight">What it counts for in ranking, where the typed word itself counts 1.</param>
/// <param name="Languages">It counts only in records of these languages, as a mask of <see cref="Stemmers"/>.</param>
internal sealed record WordForm(string Word, float Weight = 1, uint Languages = Stemmers.AnyLanguage)
{
    public BytesRef Term { get; } = new(IndexKey.Fit(Encoding.UTF8.GetBytes(Word)).ToArray());
}
