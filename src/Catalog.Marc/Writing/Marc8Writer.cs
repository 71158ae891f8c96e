using System.Buffers;
using System.Text;
using Catalog.Marc.Text;

namespace Catalog.Marc.Writing;

/// <summary>Writes ISO 2709 in MARC-8, for the clients that know nothing else.</summary>
internal static class Marc8Writer
{
    /// <summary>What the field adds to a record, as <see cref="Iso2709Writer.Length(Field)"/>.</summary>
    public static int Length(Field field) => Iso2709Writer.Length(Encoded(field));

    public static int Length(MarcRecord record) => Iso2709Writer.EmptyLength + record.Fields.Sum(Length);

    /// <summary>A record that does not fit is shortened as by <see cref="Iso2709Writer.Fitted"/>.</summary>
    public static void Write(MarcRecord record, IBufferWriter<byte> output)
    {
        var encoded = Encoded(record);
        if (!Iso2709Writer.Fits(encoded))
        {
            encoded = Encoded(Shortening.Fit(record, field => Encoded(field).Data.Length));
        }

        Iso2709Writer.Write(encoded, output, Iso2709Writer.Marc8Coding);
    }

    public static byte[] ToBytes(MarcRecord record)
    {
        var output = new ArrayBufferWriter<byte>();
        Write(record, output);
        return output.WrittenSpan.ToArray();
    }

    private static MarcRecord Encoded(MarcRecord record) => new(record.Leader, record.Fields.Select(Encoded).ToArray());

    private static Field Encoded(Field field) => Ascii.IsValid(field.Data.Span)
        ? field
        : new Field(field.Tag, Marc8.Encode(Encoding.UTF8.GetString(field.Data.Span)));
}
