using Catalog.Engine.Schema;
using Catalog.Index.AccessPoints;

namespace Catalog.Engine.Translation;

/// <summary>Tells which Lucene fields a search reads for an access point, in the databases that it names.</summary>
/// <param name="MaySearchLinks">Without this, the zones of links are left out.</param>
internal sealed record SearchedFields(AccessPointTable Points, string[] Databases, bool MaySearchLinks)
{
    /// <summary>A title whose copies are all hidden is found by their libraries and shelves. For denials.</summary>
    public bool WithHiddenCopies { get; init; }

    /// <summary>The fields of those term lists of those zones, in each database.</summary>
    public string[] Of(ReadOnlySpan<Zone> zones, params ReadOnlySpan<TermList> lists)
    {
        if (WithHiddenCopies)
        {
            zones = WithZonesOfHiddenCopies(zones);
        }

        List<string> fields = [];
        foreach (var database in Databases)
        {
            var names = FieldNames.Of(database);
            foreach (var zone in zones)
            {
                if (zone.IsLink && !MaySearchLinks)
                {
                    continue;
                }

                foreach (var list in lists)
                {
                    fields.Add(names[zone, list]);
                }
            }
        }

        return [.. fields];
    }

    /// <summary>The fields of a text access point's words, or of another's keys.</summary>
    public string[] OfWordsOrKeys(AccessPoint point) => point.Kind == AccessPointKind.Text
        ? Of(point.WordZones, TermList.Words)
        : Of(point.KeyZones, TermList.Headings);

    /// <summary>The fields of a text access point's whole headings, or of another's keys.</summary>
    public string[] OfHeadingsOrKeys(AccessPoint point) =>
        Of(point.Kind == AccessPointKind.Text ? point.TextZones : point.KeyZones, TermList.Headings);

    /// <summary>The fields of the pool of all words, which keep each word's weight.</summary>
    public string[] OfPool() => Of([Points.Zone(Zones.AnyWord)], TermList.Words);

    /// <summary>The fields of titles proper; none unless the access point searches titles.</summary>
    /// <param name="list">Words for all their words, or OtherForms for their first words.</param>
    public string[] OfTitlesProper(AccessPoint point, TermList list = TermList.Words) =>
        Array.Exists(point.TextZones, zone => zone.Name == "title") ? Of([Points.Zone(Zones.TitleProper)], list) : [];

    public bool IsAny(AccessPoint point) => ReferenceEquals(point, Points.Any);

    /// <summary>
    /// Whether the text is also sought among the access point's numbers and codes. Any covers the standard numbers,
    /// but a term without a digit is not tried as one.
    /// </summary>
    public bool MayBeKey(AccessPoint point, string text)
    {
        if (point.KeyZones.Length == 0)
        {
            return false;
        }

        return !IsAny(point) || text.AsSpan().ContainsAnyInRange('0', '9');
    }

    private Zone[] WithZonesOfHiddenCopies(ReadOnlySpan<Zone> zones)
    {
        var names = Array.ConvertAll(zones.ToArray(), zone => zone.Name);
        var ofHiddenCopies = Points.Zones.Where(zone => names.Contains(zone.HiddenOf));
        return [.. zones, .. ofHiddenCopies];
    }
}
