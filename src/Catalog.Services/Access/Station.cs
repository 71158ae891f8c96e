using System.Net;
using System.Net.Sockets;

namespace Catalog.Services.Access;

/// <summary>The machine that a request comes from.</summary>
public static class Station
{
    private const int FewestDigits = 6;
    private const int MostDigits = 12;
    private const int BytesInSubscriberPrefix = 8;

    /// <summary>A dual-stack socket shows an IPv4 peer as an IPv6 address.</summary>
    public static IPAddress Plain(this IPAddress address) => address.IsIPv4MappedToIPv6 ? address.MapToIPv4() : address;

    /// <summary>What limits count by: an IPv4 address, or the /64 that one IPv6 subscriber has to pick from.</summary>
    public static IPAddress Subscriber(this IPAddress address)
    {
        var plain = address.Plain();
        if (plain.AddressFamily != AddressFamily.InterNetworkV6 || IPAddress.IsLoopback(plain))
        {
            return plain;
        }

        var bytes = plain.GetAddressBytes();
        bytes.AsSpan(BytesInSubscriberPrefix).Clear();
        return new IPAddress(bytes);
    }

    /// <summary>
    /// The ids of the profiles that could be this station's, the best first: twelve digits, down to six.
    /// </summary>
    internal static IEnumerable<string> ProfileIds(IPAddress? address)
    {
        if (address?.Plain() is not { AddressFamily: AddressFamily.InterNetwork } plain)
        {
            return [];
        }

        var digits = string.Concat(plain.GetAddressBytes().Select(part => $"{part:000}"));
        return Prefixes(digits);
    }

    /// <summary>A profile with such an id is a station's, unless a patron has the id too.</summary>
    internal static bool IsProfileId(string id) =>
        id.Length is >= FewestDigits and <= MostDigits && id.All(char.IsAsciiDigit);

    /// <summary>The digits themselves, then shortened one by one.</summary>
    internal static IEnumerable<string> Prefixes(string digits)
    {
        for (var length = digits.Length; length >= FewestDigits; length--)
        {
            yield return digits[..length];
        }
    }
}
