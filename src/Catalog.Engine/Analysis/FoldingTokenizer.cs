using System.Text;
using Catalog.Index.AccessPoints;
using Lucene.Net.Analysis;
using Lucene.Net.Analysis.TokenAttributes;

namespace Catalog.Engine.Analysis;

/// <summary>Folds its whole input, since folding decides where words end, and then gives the words in turn.</summary>
internal sealed class FoldingTokenizer : Tokenizer
{
    private readonly ICharTermAttribute word;
    private readonly char[] buffer = new char[256];
    private string folded = "";
    private int next;

    public FoldingTokenizer(TextReader reader)
        : base(reader)
    {
        word = AddAttribute<ICharTermAttribute>();
    }

    public override void Reset()
    {
        base.Reset();
        folded = Folding.Fold(ReadInput());
        next = 0;
    }

    public override bool IncrementToken()
    {
        if (next >= folded.Length)
        {
            return false;
        }

        var space = folded.IndexOf(' ', next);
        var end = space < 0 ? folded.Length : space;
        ClearAttributes();
        word.Append(folded, next, end - next);
        next = end + 1;
        return true;
    }

    private string ReadInput()
    {
        var text = new StringBuilder();
        var length = m_input.Read(buffer, 0, buffer.Length);
        while (length > 0)
        {
            text.Append(buffer, 0, length);
            length = m_input.Read(buffer, 0, buffer.Length);
        }

        return text.ToString();
    }
}
