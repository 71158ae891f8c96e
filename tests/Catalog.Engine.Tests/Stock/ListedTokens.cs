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

    public void AddMarcField(byte[][] terms)
    {
        var start = marcFields * WordPositions.FieldSpan;
        for (var place = 0; place < terms.Length; place++)
        {
            tokens.Enqueue((terms[place], start + place));
        }

        marcFields++;
    }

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
