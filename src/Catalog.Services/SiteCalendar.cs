using Catalog.Index;

namespace Catalog.Services;

/// <summary>The time, and the days and hours that times have in the site's time zone.</summary>
internal sealed class SiteCalendar(TimeProvider clock, TimeZoneInfo zone)
{
    public DateTimeOffset Now => clock.GetUtcNow();

    public DateOnly Today => DayOf(Now);

    public static SiteCalendar Of(Catalogue catalogue) => new(catalogue.Clock, catalogue.TimeZone);

    /// <summary>What the site's clocks show at that time.</summary>
    public DateTime Local(DateTimeOffset time) => TimeZoneInfo.ConvertTime(time, zone).DateTime;

    public DateOnly DayOf(DateTimeOffset time) => DateOnly.FromDateTime(Local(time));

    /// <summary>The time at which the site's clocks show that.</summary>
    public DateTimeOffset TimeOf(DateTime local) => new(local, zone.GetUtcOffset(local));
}
