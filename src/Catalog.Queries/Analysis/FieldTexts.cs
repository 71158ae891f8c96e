using System.Buffers;
using Catalog.Marc;

namespace Catalog.Index.AccessPoints;

/// <summary>
/// The texts that rules have taken from one field. Several zones mostly take the same subfields, which are so joined
/// and folded only once. One instance is reused for field after field.
/// </summary>
internal sealed class FieldTexts
{
    private readonly List<JoinedText> texts = [];
    private int inUse;

    public ParsedField Field { get; } = new();

    /// <summary>Forgets the texts, as it must whenever <see cref="Field"/> changes.</summary>
    public void Clear() => inUse = 0;

    public JoinedText Of(SubfieldChoice choice)
    {
        for (var i = 0; i < inUse; i++)
        {
            if (texts[i].Choice == choice)
            {
                return texts[i];
            }
        }

        if (inUse == texts.Count)
        {
            texts.Add(new JoinedText());
        }

        var text = texts[inUse];
        inUse++;
        text.Join(Field.Subfields, choice);
        return text;
    }
}

/// <summary>Some subfields as one text.</summary>
internal sealed class JoinedText
{
    private readonly ArrayBufferWriter<byte> joined = new();
    private byte[] folded = [];
    private int? foldedLength;

    public SubfieldChoice Choice { get; private set; }

    /// <summary>As catalogued.</summary>
    public ReadOnlySpan<byte> Text => joined.WrittenSpan;

    /// <summary>The folded text. Identifiers need none, so it is made when first asked for.</summary>
    public ReadOnlySpan<byte> Words()
    {
        foldedLength ??= Folding.Fold(Text, ref folded).Length;
        return folded.AsSpan(0, foldedLength.Value);
    }

    public void Join(ReadOnlySpan<Subfield> subfields, SubfieldChoice choice)
    {
        Choice = choice;
        foldedLength = null;
        joined.ResetWrittenCount();
        foreach (ref readonly var subfield in subfields[choice.Start..choice.End])
        {
            if (!choice.Codes.Contains(subfield.Code))
            {
                continue;
            }

            if (joined.WrittenCount > 0)
            {
                // Subdivisions are joined as a reader expects to see them; folding makes a space of that too.
                Append(subfield.Code is 'v' or 'x' or 'y' or 'z' ? " -- "u8 : " "u8);
            }

            Append(subfield.Bytes.Span);
        }
    }

    private void Append(ReadOnlySpan<byte> bytes)
    {
        bytes.CopyTo(joined.GetSpan(bytes.Length));
        joined.Advance(bytes.Length);
    }
}
