using System.ComponentModel.DataAnnotations;
using Catalog.Web.Hosting;

namespace Z3950.Server.Protocol;

internal enum RecordEncoding
{
    Utf8,
    Marc8,
}

/// <summary>The Z3950 section of the settings.</summary>
internal sealed class Z3950Settings : Z3950Limits
{
    public string Listen { get; set; } = "127.0.0.1";

    [Range(1, 65535)]
    public int Port { get; set; } = 2200;

    public RecordEncoding RecordEncoding { get; set; }

    /// <summary>
    /// Database names whose MARC records go out in MARC-8.
    /// One that is no database, alias or base stands for the default base.
    /// </summary>
    public string[] Marc8Databases { get; set; } = [];

    /// <summary>
    /// Answers a search that passes the truncation limit as a plain success,
    /// since ZOOM clients take diagnostic 33 for a failure.
    /// </summary>
    public bool TruncationSucceeds { get; set; }

    /// <summary>Lets administrators change records through Extended Services Update.</summary>
    public bool Update { get; set; }

    /// <summary>A PEM certificate chain, or a PKCS #12 file. With one, <see cref="TlsPort"/> opens.</summary>
    public string? Certificate { get; set; }

    public string? CertificateKey { get; set; }

    public string? CertificatePassword { get; set; }

    /// <summary>The same as <see cref="Port"/> leaves no port without TLS.</summary>
    [Range(1, 65535)]
    public int TlsPort { get; set; } = 2210;

    /// <summary>Addresses or networks, apart by commas, whose connections begin with a PROXY header.</summary>
    public string Proxies { get; set; } = "";

    public Z3950Settings Copy() => (Z3950Settings)MemberwiseClone();

    public bool HasTlsPort() => !string.IsNullOrEmpty(Certificate);

    public bool HasPlainPort() => !HasTlsPort() || Port != TlsPort;

    /// <summary>What the web pages tell a client about the Z39.50 service.</summary>
    public Z3950Address Address()
    {
        int? plainPort = HasPlainPort() ? Port : null;
        int? tlsPort = HasTlsPort() ? TlsPort : null;
        var encoding = RecordEncoding == RecordEncoding.Marc8 ? "MARC-8" : "UTF-8";
        return new Z3950Address(plainPort, tlsPort, encoding, MaximumRecordSize, TruncationLimit);
    }
}
