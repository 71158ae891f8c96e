using System.Text.RegularExpressions;
using Catalog.Services.Alerts;
using Catalog.Services.Languages;
using Catalog.Services.Mail;

namespace Catalog.Services.Tests.Alerts;

/// <summary>What a patron can make the library send, and to whom.</summary>
public sealed class PatronMailTests : IDisposable
{
    private const int Limit = LetterLimit.MostInAnHour;

    private readonly AlertDesk desk = new();

    public void Dispose() => desk.Dispose();

    [Fact]
    public void A_second_address_gets_no_word_of_the_patrons_until_it_is_confirmed()
    {
        MakeAlert("Pills");
        Assert.Equal(AddressChange.Waiting, Ask(sequence: 1, "Pills<far@example.org>"));
        desk.Run();
        var letter = desk.Letters().Single(letter => $"{letter.To}".Contains("far@"));
        Assert.DoesNotContain("Pills", $"{letter}");

        Assert.NotNull(desk.Confirmations.Confirm(Token(letter)));
        Assert.Null(desk.Confirmations.Confirm(Token(letter)));
        desk.GoTo("2027-02-01T15:00");
        desk.Run();
        Assert.Equal(["p@example.org", "far@example.org"], desk.Letters().Select(each => $"{each.To}"));
    }

    [Fact]
    public void The_patrons_own_address_changes_only_by_its_latest_link()
    {
        Ask(AddressConfirmations.Own, "first@example.org");
        Ask(AddressConfirmations.Own, "second@example.org");
        Ask(AddressConfirmations.Own, "second@example.org");
        var tokens = desk.Letters().ConvertAll(Token);
        Assert.Equal(2, tokens.Count);

        desk.Confirmations.Confirm(tokens[0]);
        Assert.Equal("p@example.org", desk.Library.Admission.For("p", null).Patron!.Email);
        desk.Confirmations.Confirm(tokens[1]);
        Assert.Equal("second@example.org", desk.Library.Admission.For("p", null).Patron!.Email);
    }

    [Fact]
    public void A_link_lapses()
    {
        Ask(AddressConfirmations.Own, "far@example.org");
        desk.Library.Clock.Advance(TimeSpan.FromDays(AddressConfirmations.DaysValid));
        Assert.Null(desk.Confirmations.Confirm(Token(desk.Letters().Single())));
    }

    [Fact]
    public void Confirmations_remade_alerts_and_expiry_warnings_share_one_limit()
    {
        for (var turn = 0; turn < Limit; turn++)
        {
            Ask(AddressConfirmations.Own, $"far{turn}@example.org");
            var alert = MakeAlert("Again");
            desk.Run();
            desk.Runner.Warn(desk.Library.Clock.GetUtcNow(), TestContext.Current.CancellationToken);
            desk.Subscriptions.End("p", alert.Sequence);
        }

        Assert.Equal(Limit, desk.Letters().Count);
        Assert.Equal(AddressChange.OverLimit, Ask(AddressConfirmations.Own, "more@example.org"));
    }

    [Fact]
    public void An_alert_over_the_limit_keeps_its_titles_for_the_next_hour()
    {
        desk.Arrive("new");
        for (var number = 0; number <= Limit; number++)
        {
            MakeAlert($"Alert {number}");
        }

        using var rounds = new AlertRounds(desk.Library.Catalogue, desk.Runner, new AlertSettings { WarnDays = 0 });
        rounds.RunIfDue(TestContext.Current.CancellationToken);
        Assert.Equal(Limit, desk.Letters().Count);
        desk.Library.Clock.Advance(TimeSpan.FromHours(1));
        rounds.RunIfDue(TestContext.Current.CancellationToken);
        Assert.Equal("new", desk.Titles());
    }

    [Fact]
    public void The_daily_run_of_many_alerts_is_not_limited()
    {
        for (var number = 0; number < 2 * Limit; number++)
        {
            MakeAlert($"Alert {number}");
        }

        desk.GoTo("2027-02-01T00:00");
        Assert.Equal(2 * Limit, desk.Run().Letters);
    }

    private static string Token(MimeKit.MimeMessage letter) =>
        Regex.Match(letter.TextBody!, @"(?<=/confirm/)\w+").Value;

    private Alert MakeAlert(string name) => desk.Subscriptions.SaveForPatron(new Alert("p", 0)
    {
        Name = name,
        Request = "tides",
        IntervalType = "D",
        MailsZeroResults = true,
        Expires = new DateOnly(2027, 2, 3),
    });

    private AddressChange Ask(int sequence, string address) =>
        desk.Confirmations.Change(desk.Library.Patrons.Find("p")!, sequence, "", address, Language.English);
}
