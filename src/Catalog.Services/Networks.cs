using System.Net;
using Catalog.Marc;

namespace Catalog.Services;

/// <summary>Reads the settings that name addresses.</summary>
public static class Networks
{
    /// <summary>Addresses and networks such as "10.0.0.5, 192.168.0.0/16".</summary>
    public static IPNetwork[] Parse(string list, string setting) =>
    [
        .. list.Split([',', ' '], StringSplitOptions.RemoveEmptyEntries).Select(entry =>
            IPNetwork.TryParse(entry, out var network) ? network
            : IPAddress.TryParse(entry, out var address) ? new IPNetwork(address, 8 * address.GetAddressBytes().Length)
            : throw new CatalogException($"{setting}: \"{entry}\" is no address, nor a network such as 10.0.0.0/8.")),
    ];

    public static bool Contain(this IPNetwork[] networks, IPAddress? address) =>
        address is not null
            && Array.Exists(networks, network => network.Contains(address.IsIPv4MappedToIPv6 ? address.MapToIPv4() : address));

    public static IPAddress ListeningAddress(string text, string setting) =>
        text.Equals("localhost", StringComparison.OrdinalIgnoreCase) ? IPAddress.Loopback
        : IPAddress.TryParse(text, out var address) ? address
        : throw new CatalogException(
            $"{setting}: \"{text}\" is no IP address. Give 127.0.0.1 for this machine alone, or 0.0.0.0 or :: for all.");

    /// <summary>How an address on this machine names a server that listens there.</summary>
    public static string HostFor(string listen) =>
        listen is "0.0.0.0" or "::" ? "localhost" : listen.Contains(':') ? $"[{listen}]" : listen;
}
