namespace Catalog.Marc.Reading;

/// <summary>A kind of fault that the readers mend, or warn of when they cannot.</summary>
public sealed record RepairKind(string Name, string Description, bool IsWarning = false)
{
    public static readonly RepairKind Encoding = new("encoding", "Not in the encoding that the leader names");
    public static readonly RepairKind DoubleEncoding =
        new("double-encoding", "Text that was converted to UTF-8 once too often");
    public static readonly RepairKind Length = new("length", "Wrong record length or no record terminator");
    public static readonly RepairKind Directory = new("directory", "Wrong directory");
    public static readonly RepairKind Leader = new("leader", "Stray bytes in the leader, or no leader");
    public static readonly RepairKind LineBreaks = new("line-breaks", "Line breaks or padding between records");
    public static readonly RepairKind Oversize = new("oversize", "Record over 99,999 bytes, or field over 9,999");
    public static readonly RepairKind Marc8 =
        new("marc-8", "Bad MARC-8 escapes or codes; some characters may be wrong", IsWarning: true);
    public static readonly RepairKind BadBytes =
        new("bad-bytes", "Bytes that are no character, replaced by U+FFFD", IsWarning: true);
    public static readonly RepairKind Garbled = new("garbled", "Text that may be garbled", IsWarning: true);
    public static readonly RepairKind References = new("character-references", "Numeric character references");
    public static readonly RepairKind ControlCharacters = new("control-characters", "Control characters");
    public static readonly RepairKind Field = new("field", "Malformed indicators, subfields or markup");
    public static readonly RepairKind FieldLeftOut =
        new("field-left-out", "Field without a usable tag, left out", IsWarning: true);
    public static readonly RepairKind BrokenLine = new("broken-line", "Line break inside a field");
    public static readonly RepairKind NoId = new("no-001", "No 001; an id was derived");
}

/// <param name="Detail">What was found, as an example for the summary.</param>
public sealed record Repair(RepairKind Kind, string Detail);
