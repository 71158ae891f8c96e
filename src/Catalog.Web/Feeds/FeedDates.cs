namespace Catalog.Web.Feeds;

/// <summary>
/// Gives each feed its Last-Modified date. Hiding a record changes a feed without any run of its alert, so the date is
/// when the present content was first served.
/// </summary>
internal sealed class FeedDates(TimeProvider clock)
{
    private const int MostRemembered = 50_000;
    private const int MostSecondsAhead = 60;

    private readonly Dictionary<string, (ulong Hash, long Second)> served = [];

    /// <summary>
    /// The date of the feed's content with that hash. HTTP dates stop at the second, and two contents must not share
    /// one, so the date may lie a little ahead.
    /// </summary>
    public DateTimeOffset LastModified(string token, ulong hash)
    {
        lock (served)
        {
            if (served.Count > MostRemembered)
            {
                served.Clear();
            }

            var now = clock.GetUtcNow().ToUnixTimeSeconds();
            var second = now;

            // A date from a time when the clock was ahead is forgotten, or every answer would wait for it.
            if (served.TryGetValue(token, out var last) && last.Second <= now + MostSecondsAhead)
            {
                second = last.Hash == hash ? last.Second : Math.Max(now, last.Second + 1);
            }

            served[token] = (hash, second);
            return DateTimeOffset.FromUnixTimeSeconds(second);
        }
    }
}
