using System.Xml.Linq;
using Catalog.Marc.Delivery;

namespace Catalog.Marc.Tests.Delivery;

public class ModsGenreTests
{
    // Positions in the 008.
    private const int Nowhere = 0;
    private const int TypeOfSerial = 21;
    private const int NatureOfContents = 24;
    private const int TypeOfVisualMaterial = 33;

    [Theory]
    [InlineData("nam", Nowhere, ' ', "655 _7 $adictionary$2marcgt", "marcgt book")]
    [InlineData("nam", Nowhere, ' ', "502 __ $aThesis (Ph. D.)", "marcgt thesis")]
    [InlineData("ntm", NatureOfContents + 1, 'm', "500 __ $aTyped", "marcgt thesis")]
    [InlineData("nam", NatureOfContents, 't', "500 __ $aReport", "marcgt technical report")]
    [InlineData("ntm", Nowhere, ' ', "500 __ $aBy hand", "local manuscript")]
    [InlineData("nas", TypeOfSerial, 'p', "500 __ $aMonthly", "marcgt periodical")]
    [InlineData("nas", TypeOfSerial, 'n', "500 __ $aDaily", "marcgt newspaper")]
    [InlineData("nai", TypeOfSerial, 'w', "500 __ $aSite", "marcgt web site")]
    [InlineData("naa", Nowhere, ' ', "773 0_ $tTides$x0378-5955", "marcgt article")]
    [InlineData("naa", Nowhere, ' ', "773 0_ $tEssays$z0306406152", null)]
    [InlineData("nem", Nowhere, ' ', "500 __ $aFolded", "marcgt map")]
    [InlineData("ncm", Nowhere, ' ', "500 __ $aParts", "local book")]
    [InlineData("nim", Nowhere, ' ', "655 _7 $afiction$2marcgt", "marcgt sound")]
    [InlineData("ngm", TypeOfVisualMaterial, 'm', "500 __ $aReel", "marcgt motion picture")]
    [InlineData("ngm", TypeOfVisualMaterial, 'v', "500 __ $aDisc", "marcgt videorecording")]
    public void The_first_genre_says_what_the_thing_is(
        string type, int place, char code, string field, string? expected)
    {
        var fixedData = "008 " + $"{code}".PadLeft(place + 1).PadRight(40);
        var mods = XElement.Parse(RecordFormat.Mods.Text(Samples.Deliver(Records.Of(type, "r1", fixedData, field))));
        var genre = mods.Element(mods.Name.Namespace + "genre");

        Assert.Equal(expected, genre is null ? null : $"{genre.Attribute("authority")?.Value} {genre.Value}");
    }
}
