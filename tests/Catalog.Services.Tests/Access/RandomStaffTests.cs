using Catalog.Index.Loading;
using Catalog.Index.Viewing;
using Catalog.Marc;
using Catalog.Services.Access;
using CsCheck;
using static Catalog.Services.Tests.Access.TwoLibraries;

namespace Catalog.Services.Tests.Access;

/// <summary>Staff who are not SOUTH's do whatever the pages let them ask, and nothing of SOUTH's may change.</summary>
public class RandomStaffTests
{
    private static readonly string?[] Users = [null, "north", "nora", "nils", "guest", "south", "sam", "sue", "sid"];

    private static readonly Gen<string> Staff = Gen.OneOf("north", "north", "north", "annex", "nowhere");
    private static readonly Gen<string> Library = Gen.OneOf("NORTH", "NORTH", "north", "ANNEX", "SOUTH", "");
    private static readonly Gen<string> RecordId = Gen.OneOf("n", "s", "both", "bare", "serial", "secret", "new");
    private static readonly Gen<string> Barcode = Gen.OneOf("N1", "N2", "S1", "S2", "X1", "X2");

    private static readonly Gen<string> ProfileId = Gen.OneOf(
        "ALEPH", "aleph", "north", "nora", "nils", "guest", "sam", "sue", "NGROUP", "SGROUP", "MISSING", "010001",
        "010001003", "010002", "01000200", "010002003004", "010009");

    /// <summary>As LIBRARY:barcode.</summary>
    private static readonly Gen<string> Copy = Gen.Select(Library, Barcode, (at, code) => $"{at}:{code}");

    // In each Gen.Frequency, the numbers are weights.
    private static readonly Gen<MarcRecord> AnyRecord = Gen.Frequency(
        (5, Gen.Select(RecordId, Copy.Array[0, 2], (id, copies) => Title(id, "Uploaded", copies))),
        (2, RecordId.Select(id => Records.Of("dam", id, "245 00 $aGone"))),
        (2, Gen.Select(Gen.OneOf("h", "h2"), RecordId, Library, Holdings)),
        (1, Gen.Const(Records.Of("dy ", "h", "004 serial"))),
        (1, Gen.OneOf(Authority("a", "Land"), Records.Of("dz ", "a", "150 __ $aSea"))));

    // So many that a full export of them lacks less than half of a database, and needs no force.
    private static readonly MarcRecord[] ManyTitles =
        [.. Enumerable.Range(0, 20).Select(number => Title($"new{number}", "Uploaded", $"NORTH:M{number}"))];

    private static readonly Gen<MarcRecord[]> AnyFile =
        Gen.Frequency((4, AnyRecord.Array[1, 2]), (1, Gen.Const(ManyTitles)));

    private static readonly Gen<LoadOptions> Options = Gen.Select(
        Gen.Frequency(
            (8, Gen.OneOf(Into(null), Into("books"))),
            (4, Gen.Select(Gen.OneOf("UNION", "all"), Library, Into)),
            (1, Gen.OneOf(Into("AUTHORITY"), Into("NEW"), Into("EMPTY", "NORTH")))),
        Gen.Int[0, 9],
        (options, dice) => options with { Replace = dice < 2, Force = dice == 0 });

    private static readonly Gen<string> Table = Gen.OneOf(
        Gen.Select(RecordId, Barcode, Library, (id, code, at) => $"record,barcode,library\n{id},{code},{at}"),
        Barcode.Select(code => $"barcode,hidden\n{code},Y"),
        Barcode.Select(code => $"barcode,delete\n{code},Y"),
        RecordId.Select(id => $"record,barcode,record_hidden\n{id},,Y"));

    private static readonly Gen<UserProfile> AnyProfile = Gen.Select(
        ProfileId, Library, Gen.Int[0, 4],
        Gen.OneOf<string[]>(
            [],
            ["wti=secret"],
            ["wti=private"],
            ["wti=secret", "wti=private"],
            ["wti=secret", "wti=private"],
            ["wti=secret", "wti=private", "wti=common"]),
        (id, owner, dice, commands) => new UserProfile(id)
        {
            UserLibrary = owner,
            Permissions = dice == 0 ? Permissions.All : Permissions.All & ~Permissions.Links,
            Denials = [.. commands.Select((command, place) => (place + 1, new Denial("UNICORN", command)))],
        });

    private static readonly Gen<Deed> AnyDeed = Gen.Frequency(
        (4, Gen.Select(Staff, Options, AnyFile, (staff, options, records) =>
            new Deed("records", $"{staff} {options} {string.Join(' ', records.SelectMany(each => each.Fields))}",
                site => site.Upload(staff, options, records)))),
        (3, Gen.Select(Staff, Options, Table, (staff, options, table) =>
            new Deed("items", $"{staff} {options} {table}", site => site.UploadTable(staff, options, table)))),
        (6, Gen.Select(Staff, AnyProfile, (staff, profile) =>
            new Deed("save", $"{staff} {profile.Id} {string.Join(' ', ProfileLayout.Differences(null, profile))}",
                site => site.Desk.SaveProfile(site[staff], profile)))),
        (2, Gen.Select(Staff, ProfileId, (staff, id) =>
            new Deed("delete", $"{staff} {id}", site => site.Desk.DeleteProfile(site[staff], id, evenIfInUse: true)))),
        (1, Gen.Select(Staff, Gen.Int[1, 4], (staff, id) =>
            new Deed("close", $"{staff} {id}", site => site.Desk.CloseRequest(site[staff], id)))));

    [Fact]
    public void No_other_librarys_data_or_denials_change()
    {
        List<string> allowed = [];
        AnyDeed.Array[150].ForAll(deeds => Run(deeds, allowed), count: 6);

        // A policy that refused everything would pass the rest.
        var counts = allowed.CountBy(kind => kind).ToDictionary();
        Assert.All(["records", "items", "save", "delete", "close"], kind => Assert.True(counts[kind] >= 10, kind));
    }

    private static void Run(Deed[] deeds, List<string> allowed)
    {
        using var site = new TwoLibraries();
        var before = WhatIsSouths(site);
        foreach (var deed in deeds)
        {
            try
            {
                deed.Do(site);
                allowed.Add(deed.Kind);
            }
            catch (StaffRefusalException)
            {
                // A refusal must change nothing either.
            }

            var after = WhatIsSouths(site);
            var differences = before.Except(after).Concat(after.Except(before)).Concat(Leaks(site)).ToList();
            Assert.True(differences.Count == 0, $"After {deed.Kind} by {deed.Text}:\n{string.Join('\n', differences)}");
        }
    }

    /// <summary>Read straight from the store, so that it shares nothing with the policy.</summary>
    private static List<string> WhatIsSouths(TwoLibraries site)
    {
        string[] queries =
        [
            """
            SELECT concat_ws(' ', database, location, control_number, withheld, hex(marc)) FROM records
            WHERE database = 'AUTHORITY' OR (database = 'UNION' AND location NOT IN ('NORTH', 'ANNEX'))
                OR (database = 'UNICORN' AND control_number NOT LIKE 'n%')
            """,
            """
            SELECT concat_ws(' ', database, records.location, control_number, barcode, library, hidden)
            FROM items JOIN records ON records.id = record
            WHERE records.location = 'SOUTH'
                OR (database = 'UNICORN' AND upper(ifnull(library, '')) NOT IN ('NORTH', 'ANNEX'))
            """,
            """
            SELECT concat_ws(' ', database, location, control_number, title_number, hex(marc)) FROM holdings
            WHERE location = 'SOUTH' OR (location = '' AND instr(marc, CAST('SOUTH' AS BLOB)))
            """,
            "SELECT concat_ws(' ', name, authority) FROM databases WHERE name <> 'EMPTY' OR authority",
            "SELECT title FROM special_requests WHERE patron IN ('sam', 'sue')",
        ];
        var facts = site.Catalogue.Store.Read(
            connection => queries.SelectMany(sql => connection.All(sql, row => row.Text(0))).ToList());
        facts.AddRange(site.Profiles.All().Where(profile => profile.UserLibrary == "SOUTH").Select(Describe));
        facts.AddRange(
            from user in new[] { null, "south", "sam", "sue", "sid" }
            from station in new[] { SouthStation, OtherStation }
            select $"{user} at {station} has {Describe(site.Visit(user, station).Profile)}");
        return facts;
    }

    /// <summary>Whoever now gets something that SOUTH's profiles withheld from them at the start.</summary>
    private static IEnumerable<string> Leaks(TwoLibraries site) =>
        from user in Users
        from station in new[] { SouthStation, NorthStation, OtherStation }
        let view = site.Visit(user, station).View
        let withheld = station == SouthStation ? "wti=secret or wti=private" : "wti=secret"
        where view.Restriction.Links || site.Test.Find(withheld, view).Length > 0
        select $"{user} at {station} sees too much";

    private static string Describe(UserProfile profile) => string.Join(',', ProfileLayout.Cells(profile));

    private sealed record Deed(string Kind, string Text, Action<TwoLibraries> Do)
    {
        public override string ToString() => Kind;
    }
}
