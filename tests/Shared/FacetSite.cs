using static Testing.Records;

namespace Testing;

/// <summary>A server whose titles about tides have awkward values in every facet.</summary>
public sealed class FacetSite : IDisposable
{
    /// <summary>Titles with a year and a subject each. They are more than one response may list.</summary>
    public const int Fillers = 1100;

    public FacetSite() => Site.Load(
    [
        Book("a", Fixed("1990"), "100 1_ $aQuay, Bo.", "245 00 $aTides one", "650 _0 $aOceans.",
            "630 40 $aThe Times", Copy("LAW", "STACKS")),
        Book("b", Fixed("1995", "fre"), "100 1_ $aQuay, Bo,$d1950-", "245 00 $aTides two", "650 _0 $aOceans",
            "650 _0 $aMarées & <ports>$xWhy? \"Stars*\"", Copy("LAW LIBRARY", "CHECKEDOUT")),
        Of("nem", "c", Fixed("2010"), "245 00 $aTides three", "650 _0 $aOceans$xMaps", Copy("LAW", "STACKS")),
        .. Enumerable.Range(0, Fillers)
            .Select(n => Book($"f{n}", Fixed($"{1900 + n % 100}"), "245 00 $aFiller", $"650 _0 $aTopic {n:D4}")),
    ]).Start();

    internal TestSite Site { get; } = new();

    public void Dispose() => Site.Dispose();

    private static string Copy(string library, string location) => $"926 __ $a{library}$b{location}$cQ1$dBOOK";
}
