using System.ComponentModel.DataAnnotations;

namespace Z3950.Server.Protocol;

/// <summary>Every limit on a Z39.50 client. Each default is well above what real clients bring.</summary>
internal class Z3950Limits
{
    public const int Kilobyte = 1024;
    public const int LargestSize = 64 * Megabyte;

    private const int Megabyte = 1024 * Kilobyte;

    /// <summary>The size of messages and records in Symphony's server.</summary>
    private const int DefaultSize = 16_000;

    private const string ShortestTime = "00:00:00.001";
    private const string LongestTime = "31.00:00:00";

    private int? maximumRecordSize;

    /// <summary>The most bytes of records or terms in one response.</summary>
    [Range(Kilobyte, LargestSize)]
    public int PreferredMessageSize { get; set; } = DefaultSize;

    /// <summary>The most bytes of one record. Unless set, it grows with the message size, which it limits.</summary>
    [Range(Kilobyte, LargestSize)]
    public int MaximumRecordSize
    {
        get => maximumRecordSize ?? Math.Max(DefaultSize, PreferredMessageSize);
        set => maximumRecordSize = value;
    }

    /// <summary>The terms that one truncated word may stand for, as in Symphony; 0 is no limit.</summary>
    [Range(0, int.MaxValue)]
    public int TruncationLimit { get; set; } = 300;

    /// <summary>
    /// The most bytes of one request. A query of 2,000 operands with all six attributes is about 200 KB.
    /// </summary>
    [Range(Kilobyte, 16 * Megabyte)]
    public int MaxRequestSize { get; set; } = 512 * Kilobyte;

    /// <summary>
    /// The most levels of values within values. A list of ISBNs joined by OR nests one level for each.
    /// The upper end keeps within a thread's stack.
    /// </summary>
    [Range(20, 4100)]
    public int MaxNesting { get; set; } = 2100;

    [Range(1, 4000)]
    public int MaxOperands { get; set; } = 2000;

    /// <summary>The most bytes of one term. Clients send whole titles, and a MARC field ends at 9,999.</summary>
    [Range(1, 100_000)]
    public int MaxTermLength { get; set; } = 10_000;

    /// <summary>The most terms in one scan. Clients ask for a screenful.</summary>
    [Range(1, 100_000)]
    public int MaxScanTerms { get; set; } = 1000;

    /// <summary>The most sets of one connection; the least recently used goes first. Bath asks for two.</summary>
    [Range(2, 100_000)]
    public int MaxResultSets { get; set; } = 100;

    /// <summary>
    /// The most bytes of one connection's sets. A set costs at most about four bytes a hit,
    /// and the newest always stays.
    /// </summary>
    [Range(Kilobyte, int.MaxValue)]
    public int MaxResultSetMemory { get; set; } = 32 * Megabyte;

    [Range(1, 1_000_000)]
    public int MaxConnections { get; set; } = 10_000;

    /// <summary>
    /// Unless it is set, 500 for other machines and no limit for this one, where a gateway may speak for many.
    /// </summary>
    [Range(1, 1_000_000)]
    public int? MaxConnectionsPerAddress { get; set; }

    /// <summary>From connecting to a successful Init, which clients send at once.</summary>
    [Range(typeof(TimeSpan), ShortestTime, LongestTime)]
    public TimeSpan InitTimeout { get; set; } = TimeSpan.FromSeconds(60);

    /// <summary>From the first byte of a request to its last. More bytes do not restart it.</summary>
    [Range(typeof(TimeSpan), ShortestTime, LongestTime)]
    public TimeSpan RequestTimeout { get; set; } = TimeSpan.FromSeconds(30);

    /// <summary>Between requests, and for the client to take an answer.</summary>
    [Range(typeof(TimeSpan), ShortestTime, LongestTime)]
    public TimeSpan IdleTimeout { get; set; } = TimeSpan.FromMinutes(15);

    /// <summary>For one search or scan. Clients give up after 15 to 30 seconds.</summary>
    [Range(typeof(TimeSpan), ShortestTime, LongestTime)]
    public TimeSpan SearchTimeout { get; set; } = TimeSpan.FromSeconds(15);
}
