using Catalog.Engine.Schema;
using Lucene.Net.Analysis;
using Lucene.Net.Analysis.TokenAttributes;
using Lucene.Net.Util;

namespace Catalog.Engine.Tests.Stock;

/// <summary>A token stream of terms that are given as bytes, since a row's term is not text.</summary>
internal sealed class ListedTokens : TokenStream
{
    private readonly Queue<(byte[] Term, int Position)> tokens = [];
    private readonly BinaryTerm term = new();
    private readonly IPositionIncrementAttribute increment;
    private int marcFields;
    private int lastPosition = -1;

    public ListedTokens(bool hasPositions)
    {
        HasPositions = hasPositions;
        AddAttributeImpl(term);
        increment = AddAttribute<IPositionIncrementAttribute>();
    }

    public bool HasPositions { get; }

    /// <param name="words">For each position, the terms that stand there.</param>
    public void AddMarcField(IEnumerable<byte[][]> words)
    {
        foreach (var (place, terms) in words.Index())
        {
            Array.ForEach(terms, term => Add(term, marcFields * WordPositions.FieldSpan + place));
        }

        marcFields++;
    }

    /// <param name="position">No lower than the last.</param>
    public void Add(byte[] term, int position) => tokens.Enqueue((term, position));

    public override bool IncrementToken()
    {
        if (!tokens.TryDequeue(out var token))
        {
            return false;
        }

        term.BytesRef.CopyBytes(new BytesRef(token.Term));
        increment.PositionIncrement = token.Position - lastPosition;
        lastPosition = token.Position;
        return true;
    }

    private sealed class BinaryTerm : Lucene.Net.Util.Attribute, ITermToBytesRefAttribute
    {
        public BytesRef BytesRef { get; } = new();

        public void FillBytesRef()
        {
        }

        public override void Clear()
        {
        }

        public override void CopyTo(IAttribute target) => throw new NotSupportedException();
    }
}
