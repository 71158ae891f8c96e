using Catalog.Index.Storage;

namespace Catalog.Services.Sources.Pulling;

/// <summary>How one source is doing, in a few sentences for the operator.</summary>
internal sealed record PullNews(bool IsWell, string Text)
{
    /// <summary>It is read from the store alone, since a command may be run without the server's settings.</summary>
    /// <param name="time">Writes a time as the site does.</param>
    public static List<PullNews> Read(Connection connection, Func<DateTimeOffset, string> time) =>
        SourceTable.Outcomes(connection).ConvertAll(last => Of(last, SourceTable.Place(connection, last.Source), time));

    private static PullNews Of(PullOutcome last, SourcePlace? place, Func<DateTimeOffset, string> time)
    {
        var opening = $"{last.Source}, {time(last.Tried)}:";
        if (last.Failure is not null)
        {
            var age = last.Succeeded is { } succeeded
                ? $"The last whole pull was at {time(succeeded)}."
                : "No pull has been whole yet.";
            return new PullNews(IsWell: false, $"{opening} The pull failed: {last.Failure}. {age}");
        }

        var isWell = last.Rejected == 0 && place?.HeldBack is null;
        return new PullNews(isWell, $"{opening} {last.Summary} {place?.HeldBack}".TrimEnd());
    }
}
