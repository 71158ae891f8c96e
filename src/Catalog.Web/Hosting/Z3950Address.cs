namespace Catalog.Web.Hosting;

/// <summary>What the Connect page tells a partner library of the Z39.50 side.</summary>
/// <param name="Port">Null when there is only TLS.</param>
public sealed record Z3950Address(int? Port, int? TlsPort, string Encoding, int MaximumRecordSize, int TruncationLimit);
