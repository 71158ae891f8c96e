using Catalog.Index;

namespace Catalog.Services;

/// <summary>Days and hours in the site's time zone.</summary>
public static class Calendar
{
    public static DateTime Local(this Catalogue catalogue, DateTimeOffset time) =>
        TimeZoneInfo.ConvertTime(time, catalogue.TimeZone).DateTime;

    public static DateOnly DayOf(this Catalogue catalogue, DateTimeOffset time) => DateOnly.FromDateTime(catalogue.Local(time));

    public static DateOnly Today(this Catalogue catalogue) => catalogue.DayOf(catalogue.Clock.GetUtcNow());

    public static DateTimeOffset TimeOf(this Catalogue catalogue, DateTime local) => new(local, catalogue.TimeZone.GetUtcOffset(local));
}
