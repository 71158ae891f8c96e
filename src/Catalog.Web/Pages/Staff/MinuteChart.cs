namespace Catalog.Web.Pages.Staff;

/// <summary>A bar chart of an hour, with a bar for each minute. Its measures are in the units of its SVG.</summary>
internal sealed record MinuteChart(string Caption, double[] Values)
{
    public const int Width = 60 * BarSpacing;
    public const int Height = 100;
    public const int BarWidth = 8;

    private const int BarSpacing = 10;

    // A minute with nothing is a thin line, and one with very little still stands out from that.
    private const int HeightOfNothing = 1;
    private const int LeastHeightOfSomething = 3;

    public IEnumerable<(int X, int Y, int Height)> Bars()
    {
        var highest = Values.Max();
        foreach (var (minute, value) in Values.Index())
        {
            var height = HeightOfNothing;
            if (value > 0)
            {
                height = Math.Max(LeastHeightOfSomething, (int)(Height * value / highest));
            }

            yield return (minute * BarSpacing, Height - height, height);
        }
    }
}
