using System.Buffers;

namespace Catalog.Marc.Holdings;

/// <summary>
/// Where a copy belongs while it is somewhere else. A denial of a shelf or a library must hold while its copies travel.
/// </summary>
internal static class Homes
{
    // What library systems call the places that a copy passes through. Sites add words of their own, as in LAW-RESV.
    private static readonly HashSet<string> PassingPlaces = new(StringComparer.OrdinalIgnoreCase)
    {
        "INTRANSIT", "TRANSIT", "HOLD", "HOLDS", "ONHOLD", "HOLDSHELF", "ONHOLDSHELF", "ILL", "CHECKEDOUT", "ONLOAN",
        "MISSING", "LOST", "BINDERY", "BINDING", "REPAIR", "MENDING", "DAMAGED", "PRESERVATION", "CONSERVATION",
        "RESERVE", "RESERVES", "RESV", "RSV", "RSRV", "EXHIBIT", "EXHIBITION",
        "DISPLAY", "CART", "RESHELVING", "PROC", "INPROCESS", "CATALOGING", "CATALOGUING",
    };

    private static readonly SearchValues<char> AnySeparator = SearchValues.Create(Separators);

    private static ReadOnlySpan<char> Separators => " -_./:,";

    /// <summary>Whether a copy in that location is only away from its shelf for a while.</summary>
    public static bool IsPassingPlace(string? location)
    {
        if (location is null)
        {
            return false;
        }

        // Most locations are one word, and a load asks about each copy.
        if (!location.AsSpan().ContainsAny(AnySeparator))
        {
            return PassingPlaces.Contains(location);
        }

        var words = location.Split(Separators.ToArray(), StringSplitOptions.RemoveEmptyEntries);
        return PassingPlaces.Contains(string.Concat(words)) || Array.Exists(words, PassingPlaces.Contains);
    }

    /// <summary>A home as <see cref="Item"/> keeps it: blank when that is where the copy is.</summary>
    public static string? Beside(string? current, string? home) => home is not null && home == current ? "" : home;

    /// <summary>The home shelf of a copy after a write, which may name a new place and no home.</summary>
    public static string? LocationAfter(Item earlier, Item later)
    {
        var home = later.HomeLocation
            ?? Remembered(earlier.HomeLocation, earlier.Location, later.Location, later.Location);
        return Beside(later.Location ?? earlier.Location, home);
    }

    /// <summary>As <see cref="LocationAfter"/>, for the library.</summary>
    public static string? LibraryAfter(Item earlier, Item later)
    {
        var location = later.Location ?? earlier.Location;
        var home = later.HomeLibrary ?? Remembered(earlier.HomeLibrary, earlier.Library, later.Library, location);
        return Beside(later.Library ?? earlier.Library, home);
    }

    /// <summary>
    /// The home after a copy has gone from one shelf or library to another. A copy that goes to a passing place still
    /// belongs where it came from. One that goes to a shelf has moved.
    /// </summary>
    private static string? Remembered(string? home, string? from, string? to, string? location)
    {
        if (to is null || to == from)
        {
            return home;
        }

        if (!IsPassingPlace(location))
        {
            return "";
        }

        return string.IsNullOrEmpty(home) && !IsPassingPlace(from) ? from : home;
    }
}
