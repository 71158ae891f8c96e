using System.Xml.Linq;
using Catalog.Marc.Delivery;

namespace Catalog.Marc.Tests.Delivery;

public class ModsGenreTests
{
    [Theory]
    [InlineData("nam", 0, ' ', "655 _7 $adictionary$2marcgt", "marcgt book")]
    [InlineData("nam", 0, ' ', "502 __ $aThesis (Ph. D.)", "marcgt thesis")]
    [InlineData("ntm", 25, 'm', "500 __ $aTyped", "marcgt thesis")]
    [InlineData("nam", 24, 't', "500 __ $aReport", "marcgt technical report")]
    [InlineData("ntm", 0, ' ', "500 __ $aBy hand", "local manuscript")]
    [InlineData("nas", 21, 'p', "500 __ $aMonthly", "marcgt periodical")]
    [InlineData("nas", 21, 'n', "500 __ $aDaily", "marcgt newspaper")]
    [InlineData("nai", 21, 'w', "500 __ $aSite", "marcgt web site")]
    [InlineData("naa", 0, ' ', "773 0_ $tTides$x0378-5955", "marcgt article")]
    [InlineData("naa", 0, ' ', "773 0_ $tEssays$z0306406152", null)]
    [InlineData("nem", 0, ' ', "500 __ $aFolded", "marcgt map")]
    [InlineData("ncm", 0, ' ', "500 __ $aParts", "local book")]
    [InlineData("nim", 0, ' ', "655 _7 $afiction$2marcgt", "marcgt sound")]
    [InlineData("ngm", 33, 'm', "500 __ $aReel", "marcgt motion picture")]
    [InlineData("ngm", 33, 'v', "500 __ $aDisc", "marcgt videorecording")]
    public void The_first_genre_says_what_the_thing_is(
        string type, int place, char code, string field, string? expected)
    {
        var fixedData = "008 " + $"{code}".PadLeft(place + 1).PadRight(40);
        var mods = XElement.Parse(RecordFormat.Mods.Text(Samples.Deliver(Records.Of(type, "r1", fixedData, field))));
        var genre = mods.Element(mods.Name.Namespace + "genre");

        Assert.Equal(expected, genre is null ? null : $"{genre.Attribute("authority")?.Value} {genre.Value}");
    }
}
