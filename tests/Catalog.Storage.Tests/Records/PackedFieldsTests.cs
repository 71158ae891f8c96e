using Catalog.Marc;

namespace Catalog.Storage.Tests;

/// <summary>A record whose served form lacks two of the given fields, and has one of its own.</summary>
public class PackedFieldsTests
{
    private const string Leader = "01234nam  2200321 a 45e0";

    private static readonly Field Title = Records.Line("245 10$aTitle");
    private static readonly Field StaffNote = Records.Line("590   $aFor staff");
    private static readonly Field Subject = Records.Line("650  0$aSubject");
    private static readonly Field Status = Records.Line("STA   $aPROVISIONAL");
    private static readonly Field AddedId = Records.Line("001 b1");

    private static readonly byte[] Packed = PackedFields.Pack(
        source: new MarcRecord(Leader, [Title, StaffNote, Subject, Status]),
        served: new MarcRecord(Leader, [AddedId, Title, Subject]));

    [Fact]
    public void The_public_gets_the_served_fields() => Assert.Equal(["001", "245", "650"], TagsFor(Audience.Public));

    [Fact]
    public void An_export_gets_the_given_fields() =>
        Assert.Equal(["245", "590", "650", "STA"], TagsFor(Audience.Export));

    [Fact]
    public void The_index_gets_the_served_fields_and_the_status() =>
        Assert.Equal(["001", "245", "650", "STA"], TagsFor(Audience.Index));

    [Fact]
    public void The_leader_loses_what_describes_a_file() =>
        Assert.Equal("00000nam a2200000 a 4500", PackedFields.Record(Packed, Audience.Public).Leader);

    [Fact]
    public void A_field_is_stored_as_in_the_released_formats()
    {
        const byte ForThePublic = 1;
        byte[] lengthOfTwo = [2, 0, 0];
        byte[] expected = [.. "001"u8, ForThePublic, .. lengthOfTwo, .. "b1"u8];

        Assert.Equal(expected, PackedFields.Pack([AddedId]));
    }

    [Fact]
    public void No_fields_are_stored_as_null() => Assert.Null(PackedFields.Pack([]));

    private static IEnumerable<string> TagsFor(Audience audience) =>
        PackedFields.Record(Packed, audience).Fields.Select(field => field.Tag);
}
