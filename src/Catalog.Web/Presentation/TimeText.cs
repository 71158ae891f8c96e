using System.Globalization;
using Catalog.Services;

namespace Catalog.Web.Presentation;

internal static class TimeText
{
    /// <summary>A time as pages show it: to the minute, in the site's time zone.</summary>
    public static string ToMinute(this SiteCalendar calendar, DateTimeOffset time) =>
        calendar.Local(time).ToString("yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture);
}
