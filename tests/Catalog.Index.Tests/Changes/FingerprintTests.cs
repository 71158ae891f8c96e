using System.IO.Hashing;
using Catalog.Index.Changes;
using Catalog.Marc;
using Catalog.Marc.Holdings;

namespace Catalog.Index.Tests.Changes;

public class FingerprintTests
{
    [Fact]
    public void A_records_fingerprint_is_the_one_that_released_stores_hold()
    {
        Item[] items = [new() { Barcode = "1", Library = "É" }, new() { Hidden = true, HomeLibrary = "LAW" }];
        Field[] serials = [Records.Line("927 __ $aONE"), Records.Line("927 __ $aTWO")];
        var hashed = "suppressed"u8
            + "1\tÉ\t\t\t\t\t\t\t\t\t\t\t\t\t\n"u8
            + "\t\t\t\t\t\t\t\t\t\t\t\t\t\thidden\tLAW\t"u8
            + "927   $aONE\n927   $aTWO"u8;

        var expected = (long)XxHash3.HashToUInt64("marc"u8, seed: (long)XxHash3.HashToUInt64(hashed));
        Assert.Equal(expected, Fingerprint.Of("marc"u8, suppressed: true, items, serials));
    }

    [Fact]
    public void An_absent_column_and_a_blank_one_are_alike() =>
        Assert.Equal(Fingerprint.Of(new Item()), Fingerprint.Of(new Item { Note = "", Hidden = false }));
}
