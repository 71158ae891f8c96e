using Catalog.Index;

namespace Catalog.Services;

/// <summary>The released form of <see cref="SiteCalendar"/>, for callers that hold a whole catalogue.</summary>
public static class Calendar
{
    public static DateTime Local(this Catalogue catalogue, DateTimeOffset time) =>
        SiteCalendar.Of(catalogue).Local(time);

    public static DateOnly DayOf(this Catalogue catalogue, DateTimeOffset time) =>
        SiteCalendar.Of(catalogue).DayOf(time);

    public static DateOnly Today(this Catalogue catalogue) => SiteCalendar.Of(catalogue).Today;

    public static DateTimeOffset TimeOf(this Catalogue catalogue, DateTime local) =>
        SiteCalendar.Of(catalogue).TimeOf(local);
}
