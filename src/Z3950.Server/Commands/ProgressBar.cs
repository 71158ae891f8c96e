using Catalog.Index.Loading;
using Spectre.Console;

namespace Z3950.Server.Commands;

/// <summary>Shows how far a load has come, on standard error if that is a terminal.</summary>
internal static class ProgressBar
{
    // When all has been read, the index has yet to be finished.
    private const double FullestWhileRunning = 0.99;

    /// <param name="unit">What is counted, such as "records".</param>
    public static T Show<T>(string unit, Func<Action<LoadProgress>?, T> load)
    {
        if (Console.IsErrorRedirected)
        {
            return load(null);
        }

        var console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(Console.Error),
            Interactive = InteractionSupport.Yes,
        });
        ProgressColumn[] columns =
            [new ProgressBarColumn(), new PercentageColumn(), new ElapsedTimeColumn(), new TaskDescriptionColumn()];
        return console.Progress().AutoClear(true).Columns(columns).Start(bars =>
        {
            var bar = bars.AddTask("Reading", maxValue: 1);
            return load(progress => Update(bar, progress, unit));
        });
    }

    private static void Update(ProgressTask bar, LoadProgress progress, string unit)
    {
        var stage = progress.Fraction < 1 ? "" : ", finishing the index";
        bar.Value = Math.Min(progress.Fraction, FullestWhileRunning);
        bar.Description = $"{progress.Read:N0} {unit}{stage}";
    }
}
