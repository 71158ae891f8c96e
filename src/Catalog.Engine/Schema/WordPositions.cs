namespace Catalog.Engine.Schema;

/// <summary>
/// How a record's words are numbered. Those of each MARC field start at a multiple of <see cref="FieldSpan"/>, so no
/// phrase crosses fields and a position tells its field.
/// </summary>
internal static class WordPositions
{
    /// <summary>More words than fit into the 9,999 bytes of a MARC field.</summary>
    public const int FieldSpan = 8192;

    /// <summary>From here on fields lie only one position apart, so that positions cannot overflow.</summary>
    private const int Crowded = int.MaxValue / 2;

    public static int FieldOf(int position) => position / FieldSpan;

    /// <summary>Where the next field starts, given the position after the last word of this one.</summary>
    public static int NextField(int position) =>
        position < Crowded ? (FieldOf(position) + 1) * FieldSpan : position + 1;
}
