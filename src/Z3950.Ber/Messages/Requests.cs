using Z3950.Ber.Coding;

namespace Z3950.Ber.Messages;

public abstract record Request
{
    /// <summary>The response echoes it (Z39.50 3.4).</summary>
    public byte[]? ReferenceId { get; init; }
}

/// <summary>The protocol versions that a side speaks.</summary>
[Flags]
public enum Versions
{
    None = 0,
    One = 1,
    Two = 2,
    Three = 4,
}

/// <summary>The services and features that Init agrees on, each at its bit in the standard.</summary>
[Flags]
public enum Options
{
    None = 0,
    Search = 1,
    Present = 1 << 1,
    Delete = 1 << 2,
    Scan = 1 << 7,
    Sort = 1 << 8,
    ExtendedServices = 1 << 10,
    NamedResultSets = 1 << 14,
    ResultCountOnSort = 1 << 16,
    Negotiation = 1 << 17,
}

/// <summary>
/// A user name and password. It is a class and not a record, so that no ToString can put the password into a log.
/// </summary>
public sealed class Credentials(string user, string password)
{
    public string User { get; } = user;

    public string Password { get; } = password;
}

/// <param name="IsPrivate">Proposed by name, as YAZ does, and not as ISO 10646.</param>
public sealed record CharacterSet(string Name, bool IsPrivate);

/// <summary>What a client proposes in character set and language negotiation.</summary>
/// <param name="CharacterSets">Those that have a name, by preference. Null when the client proposed none.</param>
public sealed record Proposal(IReadOnlyList<CharacterSet>? CharacterSets, bool ProposesLanguages, bool? ForRecordsToo);

public sealed record InitRequest(
    Versions Versions,
    Options Options,
    int PreferredMessageSize,
    int MaximumRecordSize,
    Credentials? Credentials,
    Proposal? Proposal,
    string? Software) : Request;

/// <summary>What of a record is wanted. All null is the server's choice.</summary>
/// <param name="Schema">A URI, or an OID with dots.</param>
/// <param name="IsExternal">The elements are given in an element specification format, not by name.</param>
public sealed record Specification(string? ElementSetName = null, string? Schema = null, bool IsExternal = false);

/// <summary>How the records of a response are to be made up: element set names or a comp-spec.</summary>
/// <param name="Syntaxes">A comp-spec's, by preference.</param>
/// <param name="AllowsOtherSyntax">The server may go outside <paramref name="Syntaxes"/>.</param>
public sealed record Composition(
    Specification Generic,
    IReadOnlyList<(string Database, Specification Specification)> ByDatabase,
    IReadOnlyList<Oid> Syntaxes,
    bool AllowsOtherSyntax = false)
{
    public static Composition Default { get; } = new(new Specification(), [], []);
}

public sealed record SearchRequest(
    string ResultSetName, bool Replace, IReadOnlyList<string> Databases, SearchQuery Query) : Request
{
    public int SmallSetUpperBound { get; init; }

    public int LargeSetLowerBound { get; init; }

    public int MediumSetPresentNumber { get; init; }

    public Composition SmallSetElements { get; init; } = Composition.Default;

    public Composition MediumSetElements { get; init; } = Composition.Default;

    public Oid? Syntax { get; init; }

    /// <summary>Null when none is asked for.</summary>
    internal IReadOnlyList<FacetField>? Facets { get; init; }
}

/// <param name="Start">The first record of a set is 1.</param>
public readonly record struct RecordRange(int Start, int Count);

/// <param name="Ranges">The main range, then the additional ones.</param>
public sealed record PresentRequest(
    string ResultSetName, IReadOnlyList<RecordRange> Ranges, Composition Composition, Oid? Syntax) : Request;

/// <param name="Position">Where the start term should stand among the entries, counted from 1.</param>
public sealed record ScanRequest(
    IReadOnlyList<string> Databases, Oid? AttributeSet, TermOperand Start, int? StepSize, int Count, int? Position)
    : Request;

/// <summary>What a sort should do with a record that lacks a key.</summary>
public enum MissingValueAction
{
    Abort = 1,
    Null,
    Data,
}

/// <summary>
/// A sort key, by <paramref name="Field"/> or by <paramref name="Attributes"/>. With neither, it is database-specific.
/// </summary>
public sealed record SortKeySpec(
    string? Field,
    Oid? AttributeSet,
    IReadOnlyList<AttributeElement>? Attributes,
    int Relation,
    int CaseSensitivity,
    MissingValueAction MissingValue);

public sealed record SortRequest(IReadOnlyList<string> Inputs, string Output, IReadOnlyList<SortKeySpec> Keys)
    : Request;

/// <param name="Names">Null for all.</param>
public sealed record DeleteRequest(IReadOnlyList<string>? Names) : Request;

public sealed record CloseRequest(CloseReason Reason) : Request;

/// <summary>
/// Trigger-resource-control, which some clients send to cancel. It has no response, and a server may ignore it.
/// </summary>
public sealed record TriggerRequest : Request;
