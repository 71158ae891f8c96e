using System.Text;
using System.Text.Unicode;
using Catalog.Marc.Reading;
using Catalog.Marc.Writing;
using static Catalog.Marc.Tests.Reading.TestFiles;

namespace Catalog.Marc.Tests.Reading;

/// <summary>Seeded damage to a file of each kind.</summary>
public class MutationTests
{
    private static readonly MarcRecord[] Books =
    [
        Records.Book(
            "a", Records.Fixed(), "245 10 $aÉté & <ebb> {flow}$bt\u0361s", "880 10 $6245-01$aВойна 火山 שלום H₂O ☃"),
        Records.Book("b", "100 1_ $aDoe, Jane", "Z30 -1 $1MAIN"),
    ];

    private static readonly Dictionary<string, byte[]> Seeds = new()
    {
        ["marc"] = Write("marc", Books),
        ["marc-8"] = [.. Books.SelectMany(Marc8Writer.ToBytes)],
        ["unimarc"] = Raw(' ', "100   |a19990524d1998    m  y0frey0103    ba", "200 1 |a\u0088L'\u0089\u00C2et\u00C2e"),
        ["code page"] = Raw(' ', "245 10|aCaf\u0082 de l'\u0082cole, M\u0081ller"),
        ["xml"] = Write("xml", Books),
        ["json"] = Write("json", Books),
        ["text"] = [.. Write("text", Books), .. "=001  c\n=245  10$a{acute}e{esc}(NMIR{esc}(B{U+263A}\n"u8],
        ["aleph"] = [.. "000000001 FMT   L BK\n000000001 LDR   L ^^^^^nam^a22^^^^^^a^4500\n"u8
            + "000000001 5050  L $$aé^\n000000001 5050  L $$9^^$$ab\n000000002 DEL   L $$aY\n"u8],
        ["flat"] = [.. "*** DOCUMENT BOUNDARY ***\nFORM=MARC\n.000. |aam  0n a\n.001. |aa\n.245. 1 |aÉté\nà|bx\n"u8
            + "*** DOCUMENT BOUNDARY ***\n.001. |ab\n"u8],
        ["zip"] = MarcSourceTests.Zip(("a", MarcSourceTests.Gzip(Write("marc", Books)))),
        ["tar"] = MarcSourceTests.Tar(Write("marc", Books))[..1024],
    };

    private static readonly byte[][] Fragments =
    [
        .. "\x1d \x1e \x1f \e \e$1 \e(3 \eg &#x41; &# &#38; &#xFFFD; {dollar} { } $ $$ \\ \" < >".Split(' ')
            .Select(Encoding.Latin1.GetBytes),
        .. "</record> <record> \n \r\n \0 99999 00000 \u00C2\u0085 \u00E2 \u00FF ^ LDR".Split(' ')
            .Select(Encoding.Latin1.GetBytes),
    ];

    public static TheoryData<string> Kinds => [.. Seeds.Keys];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Whatever_is_read_is_sound_and_survives_an_export(string kind)
    {
        var records = 0;
        Fuzzing.Run([Seeds[kind]], Fragments, input =>
        {
            using var source = MarcSource.Of("input", new MemoryStream(input));
            var read = source.Files(new()).SelectMany(file => file.Records());
            foreach (var record in read.Select(each => each.Record).OfType<MarcRecord>())
            {
                // The formats of export take turns.
                AssertSound(record, Writers.Keys.ElementAt(records % Writers.Count));
                records++;
            }
        });
        Assert.True(records > 0);
    }

    private static void AssertSound(MarcRecord record, string format)
    {
        Assert.Matches("^[ -~]{24}$", record.Leader);
        foreach (var field in record.Fields)
        {
            var data = field.Data.Span;
            Assert.True(Utf8.IsValid(data), field.ToString());
            Assert.False(data.ContainsAnyInRange((byte)0, Iso2709Writer.FieldTerminator), field.ToString());
        }

        Assert.Equal($"{format} {record}", $"{format} {Assert.Single(Read(Write(format, record))).Record}");
    }
}
