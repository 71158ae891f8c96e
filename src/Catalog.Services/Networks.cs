using System.Net;
using Catalog.Marc;

namespace Catalog.Services;

/// <summary>Reads the settings that name addresses.</summary>
public static class Networks
{
    /// <summary>Addresses and networks such as "10.0.0.5, 192.168.0.0/16".</summary>
    public static IPNetwork[] Parse(string list, string setting)
    {
        var entries = list.Split([',', ' '], StringSplitOptions.RemoveEmptyEntries);
        return Array.ConvertAll(entries, entry => ParseEntry(entry, setting));
    }

    public static bool Contain(this IPNetwork[] networks, IPAddress? address)
    {
        if (address is null)
        {
            return false;
        }

        var plain = address.IsIPv4MappedToIPv6 ? address.MapToIPv4() : address;
        return Array.Exists(networks, network => network.Contains(plain));
    }

    public static IPAddress ListeningAddress(string text, string setting)
    {
        if (text.Equals("localhost", StringComparison.OrdinalIgnoreCase))
        {
            return IPAddress.Loopback;
        }

        if (IPAddress.TryParse(text, out var address))
        {
            return address;
        }

        throw new CatalogException(
            $"{setting}: \"{text}\" is no IP address. "
            + "Give 127.0.0.1 for this machine alone, or 0.0.0.0 or :: for all.");
    }

    /// <summary>The host by which a URL on this machine reaches a server that listens on that address.</summary>
    public static string HostFor(string listen)
    {
        if (listen is "0.0.0.0" or "::")
        {
            return "localhost";
        }

        var isIPv6 = listen.Contains(':');
        return isIPv6 ? $"[{listen}]" : listen;
    }

    private static IPNetwork ParseEntry(string entry, string setting)
    {
        if (IPNetwork.TryParse(entry, out var network))
        {
            return network;
        }

        if (IPAddress.TryParse(entry, out var address))
        {
            var allBits = 8 * address.GetAddressBytes().Length;
            return new IPNetwork(address, allBits);
        }

        throw new CatalogException($"{setting}: \"{entry}\" is no address, nor a network such as 10.0.0.0/8.");
    }
}
