using System.Text.RegularExpressions;
using Catalog.Index.Loading;
using Catalog.Index.Tables;
using Catalog.Services.Alerts;
using Catalog.Services.Mail;
using MimeKit;
using static Catalog.Services.Tests.TestLibrary;

namespace Catalog.Services.Tests.Alerts;

/// <summary>The clock starts on 31 January 2027.</summary>
public sealed class AlertTests : IDisposable
{
    private readonly TestLibrary library = new();
    private readonly TestMailServer server = new();
    private readonly HttpSettings site = new() { PublicAddress = "https://catalogue.example.org" };
    private readonly MailSettings mail;
    private readonly Subscriptions subscriptions;
    private readonly AlertRunner runner;
    private readonly Postman postman;

    public AlertTests()
    {
        mail = new MailSettings { Host = "127.0.0.1", Port = server.Port, From = "library@example.org" };
        var queue = new Postbag(library.Catalogue.Store, mail, site, library.Clock);
        subscriptions = new Subscriptions(library.Catalogue, library.Admission);
        runner = new AlertRunner(library.Catalogue, library.Admission, new AlertSettings { MaxTitles = 3 }, new AlertLetters(site), queue);
        postman = new Postman(library.Catalogue.Store, queue, mail, library.Clock);
        library.Test.Load(Book("old"));
        library.AddPatrons("id,email", "p,p@example.org", "q,q@example.org", "homeless,");
    }

    private static CancellationToken Cancel => TestContext.Current.CancellationToken;

    public void Dispose()
    {
        server.Dispose();
        library.Dispose();
    }

    [Theory]
    [InlineData("M", 1, "02-28 03-28 04-28")]
    [InlineData("M", 2, "03-31")]
    [InlineData("W", 6, "03-14 04-25")]
    [InlineData("D", 30, "03-02 04-01 05-01")]
    public void Intervals_follow_the_calendar(string unit, int count, string days)
    {
        Subscribe("interval_type,interval_count,last_action_date,last_action_hour,zero_results", $"{unit},{count},20270131,2359,Y");
        List<string> runs = [];
        for (var day = 0; day <= 90; day++, library.Clock.Advance(TimeSpan.FromDays(1)))
        {
            runs.AddRange(Run(force: false).Select(_ => $"{library.Clock.GetUtcNow():MM-dd}"));
        }

        Assert.Equal(days, string.Join(' ', runs));
    }

    [Fact]
    public void Each_new_title_comes_once_and_no_old_one_ever()
    {
        library.Test.Load(Book("today", library: "LAW"));
        Subscribe("base_list", "UNICORN;LAWLIB");
        Assert.Equal("today", Titles());

        library.Test.Load(
            Records.Book("old", "245 00 $aTides", "500 __ $aEdited", "926 __ $aMAIN$bSTACKS$cA$dBOOK$f1"), Book("today", library: "LAW"));
        library.Catalogue.Indexer.Rebuild(Cancel);
        Subscribe("base_list", "UNICORN");
        Assert.Equal("", Titles());

        library.Clock.Advance(TimeSpan.FromDays(90));
        library.Test.Load(Book("later"), Book("other", "Rivers"));
        Assert.Equal(("later", ""), (Titles(), Titles()));
    }

    [Fact]
    public void A_title_that_is_hidden_when_its_turn_comes_is_announced_later()
    {
        Subscribe("location", "ALL");
        library.Test.Load(Book("shy"));
        foreach (var (hidden, titles) in new[] { (true, ""), (true, ""), (false, "shy"), (true, ""), (false, "") })
        {
            library.Test.Change(run => run.SetHidden("shy", hidden));
            Assert.Equal(titles, Titles());
        }
    }

    [Fact]
    public void Importing_a_file_again_changes_nothing()
    {
        string[] file = ["id,request,location,last_action_date,zero_results", "p,tides,MAIN,20260101,Y", "p,tides,LAW,20260101,Y"];
        Assert.Equal((2, 2), (Import(subscriptions.Import, AlertLayout.Layout, file).Added, Run(force: false).Count));
        Assert.Equal((2, 0), (Import(subscriptions.Import, AlertLayout.Layout, file).Unchanged, Run(force: false).Count));
    }

    [Fact]
    public void An_imported_alert_keeps_its_own_last_action()
    {
        library.Test.Load(Book("before"));
        library.Clock.Advance(TimeSpan.FromHours(2));
        library.Test.Load(Book("after"));
        Subscribe("last_action_date,last_action_hour", "2027-01-31,1600");
        Assert.Equal("after", Titles());
    }

    [Fact]
    public void One_failure_holds_up_nobody_and_the_letter_keeps_its_id()
    {
        Assert.True(Import(subscriptions.Import, AlertLayout.Layout, "id,request", "p,tides", "q,tides", "homeless,tides").IsClean);
        library.Test.Load(Book("new"));
        server.Refuses = "p@example.org";
        Assert.Contains("homeless", runner.Run(library.Clock.GetUtcNow(), force: true, Cancel).Warnings.Single());
        Assert.Equal((1, 1), postman.Send(all: true, Cancel) is var report ? (report.Sent, report.Failed) : default);
        server.Refuses = null;
        Assert.Equal(0, postman.Send(all: false, Cancel).Sent);
        library.Clock.Advance(TimeSpan.FromMinutes(1));
        Assert.Equal(1, postman.Send(all: false, Cancel).Sent);
        Assert.Equal(server.Refused.Single().MessageId, server.Taken.Last().MessageId);

        server.Taken.Clear();
        library.AddPatrons("id,email", "homeless,h@example.org");
        Assert.Equal("new", Titles());
    }

    [Theory]
    [InlineData(MailSecurity.None, "secret", 1)]
    [InlineData(MailSecurity.None, "wrong", 0)]
    [InlineData(MailSecurity.Auto, "secret", 0)]
    public void A_password_is_sent_in_the_clear_only_by_choice(MailSecurity security, string password, int letters)
    {
        (mail.Security, mail.User, mail.Password) = (security, "library", password);
        Subscribe("zero_results", "Y");
        Assert.Equal(letters, Run().Count);
    }

    [Fact]
    public void Two_runs_at_once_send_one_letter()
    {
        Subscribe("location", "all");
        library.Test.Load(Book("new"));
        Parallel.For(0, 4, _ =>
        {
            runner.Run(library.Clock.GetUtcNow(), force: true, Cancel);
            postman.Send(all: true, Cancel);
        });
        Assert.Single(server.Taken);
    }

    [Theory]
    [InlineData("UTF_TO_WEB_MAIL_ASCII", "us-ascii", "Tides of ete, Moskva <b>")]
    [InlineData("UTF_TO_WEB_MAIL", "iso-8859-1", "Tides of été, Moskva <b>")]
    [InlineData("None", "utf-8", "Tides of été, Москва <b>")]
    public void A_letter_is_in_its_encoding_and_text_stays_text(string encoding, string charset, string title)
    {
        Subscribe("encoding,email_subject", $"{encoding},\"News\r\nBcc: x@example.org\"");
        library.Test.Load(Book("new", "Tides of été, Москва <b>"));
        var letter = Run().Single();
        Assert.All(letter.BodyParts, part => Assert.Equal(charset, part.ContentType.Charset));
        Assert.Contains(title, letter.TextBody);
        Assert.DoesNotContain("<b>", letter.HtmlBody);
        Assert.Equal(("News Bcc: x@example.org", 0), (letter.Subject, letter.Bcc.Count));
        Assert.Equal($"<{site.PublicAddress}/unsubscribe/{subscriptions.All()[0].LetterToken}>", letter.Headers["List-Unsubscribe"]);
    }

    [Theory]
    [InlineData("1", @"245 00 +\$a Tides")]
    [InlineData("002", "Leader +00")]
    [InlineData("037", @"\nTides")]
    [InlineData("040", @"\nTides")]
    [InlineData("999", "Holdings +MAIN")]
    public void Each_print_format_is_mailed_and_a_long_list_is_cut(string format, string pattern)
    {
        Subscribe("print_format", format);
        library.Test.Load(Enumerable.Range(1, 5).Select(number => Book($"n{number}")));
        var text = Run().Single().TextBody!;
        Assert.Equal(3, Regex.Count(text, pattern));
        Assert.Matches("first 3 of 5.*https://catalogue.example.org/news/", text);
    }

    [Fact]
    public void One_warning_comes_for_each_expiry_date()
    {
        foreach (var (expiry, warnings) in new[] { ("20270208", 0), ("20270207", 1), ("20270207", 0), ("20270206", 1), ("20270130", 0) })
        {
            Subscribe("expiry_date,send_exp_mail", $"{expiry},N");
            Assert.Equal(warnings, runner.Warn(library.Clock.GetUtcNow(), Cancel).Letters);
        }
    }

    [Fact]
    public void A_renewal_that_is_imported_twice_is_still_warned_of()
    {
        Array.ForEach(["20270202", "20270203", "20270203"], expiry => Subscribe("expiry_date,send_exp_mail", $"{expiry},Y"));
        Assert.Equal(1, runner.Warn(library.Clock.GetUtcNow(), Cancel).Letters);
    }

    [Fact]
    public void A_default_name_fits_the_column_of_Aleph() =>
        Assert.Equal(new string('я', 25), subscriptions.Save(new Alert("p", 0) { Request = new string('я', 40) }).Name);

    [Theory]
    [InlineData("base_list", "NOWHERE")]
    [InlineData("print_format", "123")]
    [InlineData("interval_type", "Y")]
    [InlineData("delivery_mode", "X")]
    [InlineData("encoding", "EBCDIC")]
    [InlineData("expiry_date", "20270231")]
    [InlineData("destination_mail_address", "nobody")]
    public void A_bad_row_is_refused_with_its_column(string column, string cell) =>
        Assert.StartsWith(column, Try(column, cell).Rejections.Single().Reason);

    [Theory]
    [InlineData(TableFormat.Csv)]
    [InlineData(TableFormat.Aleph)]
    public void Every_field_survives_an_export(TableFormat format)
    {
        Subscribe(
            "sequence,open_date,expiry_date,print_format,message,filter,destination_mail_address,suspend_date_start,suspend_date_end,location,delivery_mode,encoding",
            "7,20200101,20300101,37,Été,Y,x@example.org,20280101,20280201,law,b,ascii");
        var text = Exported();
        subscriptions.Delete(subscriptions.All().Single());
        Assert.Equal(1, Import(subscriptions.Import, AlertLayout.Layout, text).Added);
        Assert.Equal(text, Exported());
        Assert.Equal(8, subscriptions.Save(new Alert("p", 0) { Request = "rivers" }).Sequence);

        string Exported() =>
            Export(AlertLayout.Layout, format, subscriptions.All().Select(alert => AlertLayout.Cells(alert, library.Catalogue, site)));
    }

    private LoadReport Try(string columns, string cells) =>
        Import(subscriptions.Import, AlertLayout.Layout, $"id,name,request,{columns}", $"p,Sea,wti=tides,{cells}");

    private void Subscribe(string columns, string cells) => Assert.Empty(Try(columns, cells).Rejections);

    private List<MimeMessage> Run(bool force = true)
    {
        runner.Run(library.Clock.GetUtcNow(), force, Cancel);
        postman.Send(all: true, Cancel);
        List<MimeMessage> letters = [.. server.Taken];
        server.Taken.Clear();
        return letters;
    }

    private string Titles() => string.Join(
        ' ', Run().SelectMany(letter => Regex.Matches(letter.TextBody!, @"/record/UNICORN/(\w+)").Select(link => link.Groups[1].Value)));
}
