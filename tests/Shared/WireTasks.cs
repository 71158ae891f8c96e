using static Testing.Wire;

namespace Testing;

/// <summary>Extended Services requests byte by byte, with the numbers of the standard's ASN.1.</summary>
internal static class WireTasks
{
    public const string CurrentUpdate = "9.5.1.1";
    public const string Admin = "9.1000.81.1";
    public const int Insert = 1;
    public const int Commit = 7;

    private const int OidHeaderSize = 2;

    /// <param name="type">The arcs of the package type, under Z39.50's own.</param>
    /// <param name="parameters">Null to leave them out.</param>
    public static byte[] Request(string type, byte[]? parameters, int function = 1, int waitAction = 1) => Group(
        46, Number(3, function), Value(4, Z3950Oid(type)[OidHeaderSize..]), parameters ?? [], Number(11, waitAction));

    /// <summary>The EXTERNAL that holds a task's own parameters.</summary>
    public static byte[] Parameters(string type, byte[] value) => Group(10, Z3950Oid(type), Group(0, value));

    /// <param name="qualifier">An action qualifier, if any.</param>
    public static byte[] UpdateValue(int action, byte[][] records, byte[]? qualifier = null) => Group(
        1, Group(1, Sequence(Number(1, action), Text(2, "UNICORN"), qualifier ?? [])), Group(2, Sequence(records)));

    public static byte[] Update(int action, params byte[][] records) =>
        Request(CurrentUpdate, Parameters(CurrentUpdate, UpdateValue(action, records)));

    /// <param name="members">Those before the record: its id, version and correlation.</param>
    public static byte[] Supplied(byte[] record, params byte[][] members) =>
        Sequence([.. members, Group(4, Z3950Oid("5.10"), Value(1, record))]);

    public static byte[] RecordId(string id) => Group(1, Text(2, id));

    public static byte[] AdminRequest(int action)
    {
        var value = Group(1, Group(1, Sequence(Group(1, Value(action, [])))), Group(2, Value(0, [])));
        return Request(Admin, Parameters(Admin, value));
    }
}
