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
    private const int MaxTitles = 3;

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
        var settings = new AlertSettings { MaxTitles = MaxTitles };
        runner = new AlertRunner(library.Catalogue, library.Admission, settings, new AlertLetters(site), queue);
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
        Subscribe(
            "interval_type,interval_count,last_action_date,last_action_hour,zero_results",
            $"{unit},{count},20270131,2359,Y");
        List<string> runs = [];
        for (var day = 0; day <= 90; day++)
        {
            runs.AddRange(Run(force: false).Select(_ => $"{library.Clock.GetUtcNow():MM-dd}"));
            library.Clock.Advance(TimeSpan.FromDays(1));
        }

        Assert.Equal(days, string.Join(' ', runs));
    }

    [Fact]
    public void A_title_in_two_of_the_bases_comes_once()
    {
        library.Test.Load(Book("today", library: "LAW"));
        Subscribe("base_list", "UNICORN;LAWLIB");

        Assert.Equal("today", Titles());
    }

    [Fact]
    public void No_edit_reload_or_rebuild_makes_an_old_title_new()
    {
        library.Test.Load(Book("today", library: "LAW"));
        Subscribe("base_list", "UNICORN;LAWLIB");
        Run();

        var edited = Records.Book("old", "245 00 $aTides", "500 __ $aEdited", "926 __ $aMAIN$bSTACKS$cA$dBOOK$f1");
        library.Test.Load(edited, Book("today", library: "LAW"));
        library.Catalogue.Indexer.Rebuild(Cancel);
        Subscribe("base_list", "UNICORN");

        Assert.Equal("", Titles());
    }

    [Fact]
    public void A_later_title_that_matches_comes_in_one_run_only()
    {
        Subscribe("base_list", "UNICORN");
        Run();
        library.Clock.Advance(TimeSpan.FromDays(90));
        library.Test.Load(Book("later"), Book("other", "Rivers"));

        Assert.Equal("later", Titles());
        Assert.Equal("", Titles());
    }

    [Fact]
    public void A_new_title_still_comes_after_a_rebuild_and_a_change_of_bases()
    {
        Subscribe("base_list", "UNICORN;LAWLIB");
        Run();
        library.Catalogue.Indexer.Rebuild(Cancel);
        Subscribe("base_list", "UNICORN");

        library.Test.Load(Book("later"));

        Assert.Equal("later", Titles());
    }

    [Fact]
    public void A_title_that_is_hidden_when_its_turn_comes_is_announced_later()
    {
        Subscribe("location", "ALL");
        library.Test.Load(Book("shy"));

        Assert.Equal("", TitlesWhile(isHidden: true));
        Assert.Equal("", TitlesWhile(isHidden: true));
        Assert.Equal("shy", TitlesWhile(isHidden: false));
        Assert.Equal("", TitlesWhile(isHidden: true));
        Assert.Equal("", TitlesWhile(isHidden: false));

        string TitlesWhile(bool isHidden)
        {
            library.Test.Change(run => run.SetHidden("shy", isHidden));
            return Titles();
        }
    }

    [Fact]
    public void Importing_a_file_again_changes_nothing()
    {
        string[] file =
            ["id,request,location,last_action_date,zero_results", "p,tides,MAIN,20260101,Y", "p,tides,LAW,20260101,Y"];
        Assert.Equal(2, ImportAlerts(file).Added);
        Assert.Equal(2, Run(force: false).Count);

        Assert.Equal(2, ImportAlerts(file).Unchanged);
        Assert.Empty(Run(force: false));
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
    public void One_failed_letter_holds_up_no_other()
    {
        Assert.True(ImportAlerts("id,request", "p,tides", "q,tides").IsClean);
        library.Test.Load(Book("new"));
        server.Refuses = "p@example.org";
        runner.Run(library.Clock.GetUtcNow(), force: true, Cancel);

        var report = postman.Send(all: true, Cancel);

        Assert.Equal(1, report.Sent);
        Assert.Equal(1, report.Failed);
    }

    [Fact]
    public void A_failed_letter_is_sent_a_minute_later_with_the_same_id()
    {
        Subscribe("zero_results", "Y");
        server.Refuses = "p@example.org";
        Run();
        server.Refuses = null;

        Assert.Equal(0, postman.Send(all: false, Cancel).Sent);
        library.Clock.Advance(TimeSpan.FromMinutes(1));
        Assert.Equal(1, postman.Send(all: false, Cancel).Sent);
        Assert.Equal(server.Refused.Single().MessageId, server.Taken.Single().MessageId);
    }

    [Fact]
    public void An_alert_without_an_address_keeps_its_titles_until_it_has_one()
    {
        Assert.True(ImportAlerts("id,request", "p,tides", "homeless,tides").IsClean);
        library.Test.Load(Book("new"));
        Assert.Contains("homeless", runner.Run(library.Clock.GetUtcNow(), force: true, Cancel).Warnings.Single());
        Assert.Equal("p@example.org", $"{Run().Single().To}");

        library.AddPatrons("id,email", "homeless,h@example.org");

        Assert.Equal("new", Titles());
    }

    [Theory]
    [InlineData(MailSecurity.None, "secret", 1)]
    [InlineData(MailSecurity.None, "wrong", 0)]
    [InlineData(MailSecurity.Auto, "secret", 0)]
    public void A_password_is_sent_in_the_clear_only_by_choice(MailSecurity security, string password, int letters)
    {
        mail.Security = security;
        mail.User = "library";
        mail.Password = password;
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
        Subscribe("encoding", encoding);
        library.Test.Load(Book("new", "Tides of été, Москва <b>"));

        var letter = Run().Single();

        Assert.All(letter.BodyParts, part => Assert.Equal(charset, part.ContentType.Charset));
        Assert.Contains(title, letter.TextBody);
        Assert.DoesNotContain("<b>", letter.HtmlBody);
    }

    [Theory]
    [InlineData(Alert.Ascii)]
    [InlineData(Alert.Latin1)]
    [InlineData("None")]
    public void A_line_break_in_the_subject_adds_no_header(string encoding)
    {
        Subscribe("zero_results,encoding,email_subject", $"Y,{encoding},\"News\r\nBcc: x@example.org\"");

        var letter = Run().Single();

        Assert.Equal("News Bcc: x@example.org", letter.Subject);
        Assert.Empty(letter.Bcc);
    }

    [Theory]
    [InlineData(Alert.Ascii)]
    [InlineData(Alert.Latin1)]
    [InlineData("None")]
    public void A_letter_has_a_header_to_unsubscribe_by(string encoding)
    {
        Subscribe("encoding", encoding);
        library.Test.Load(Book("new"));
        var token = subscriptions.All().Single().LetterToken;

        Assert.Equal($"<{site.PublicAddress}/unsubscribe/{token}>", Run().Single().Headers["List-Unsubscribe"]);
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
        Assert.Equal(MaxTitles, Regex.Count(text, pattern));
        Assert.Matches($"first {MaxTitles} of 5.*https://catalogue.example.org/news/", text);
    }

    [Fact]
    public void One_warning_comes_for_each_expiry_date()
    {
        const string InEightDays = "20270208";
        const string InSevenDays = "20270207";
        const string InSixDays = "20270206";
        const string Yesterday = "20270130";

        Assert.Equal(0, WarningsOfExpiry(InEightDays));
        Assert.Equal(1, WarningsOfExpiry(InSevenDays));
        Assert.Equal(0, WarningsOfExpiry(InSevenDays));
        Assert.Equal(1, WarningsOfExpiry(InSixDays));
        Assert.Equal(0, WarningsOfExpiry(Yesterday));

        int WarningsOfExpiry(string day)
        {
            Subscribe("expiry_date,send_exp_mail", $"{day},N");
            return runner.Warn(library.Clock.GetUtcNow(), Cancel).Letters;
        }
    }

    [Fact]
    public void A_renewal_that_is_imported_twice_is_still_warned_of()
    {
        Subscribe("expiry_date,send_exp_mail", "20270202,Y");
        Subscribe("expiry_date,send_exp_mail", "20270203,Y");
        Subscribe("expiry_date,send_exp_mail", "20270203,Y");

        Assert.Equal(1, runner.Warn(library.Clock.GetUtcNow(), Cancel).Letters);
    }

    [Fact]
    public void A_default_name_fits_the_column_of_Aleph()
    {
        const int TwoByteLettersInColumn = 25;

        var alert = subscriptions.Save(new Alert("p", 0) { Request = new string('я', 40) });

        Assert.Equal(new string('я', TwoByteLettersInColumn), alert.Name);
    }

    [Theory]
    [InlineData("base_list", "NOWHERE")]
    [InlineData("print_format", "123")]
    [InlineData("interval_type", "Y")]
    [InlineData("delivery_mode", "X")]
    [InlineData("encoding", "EBCDIC")]
    [InlineData("expiry_date", "20270231")]
    [InlineData("last_action_date", "18000101")]
    [InlineData("destination_mail_address", "nobody")]
    public void A_bad_row_is_refused_with_its_column(string column, string cell) =>
        Assert.StartsWith(column, Try(column, cell).Rejections.Single().Reason);

    [Theory]
    [InlineData(TableFormat.Csv)]
    [InlineData(TableFormat.Aleph)]
    public void Every_field_survives_an_export(TableFormat format)
    {
        Subscribe(
            "sequence,open_date,expiry_date,print_format,message,filter,destination_mail_address,"
            + "suspend_date_start,suspend_date_end,location,delivery_mode,encoding",
            "7,20200101,20300101,37,Été,Y,x@example.org,20280101,20280201,law,b,ascii");
        var text = Exported(format);
        subscriptions.Delete(subscriptions.All().Single());

        Assert.Equal(1, ImportAlerts(text).Added);
        Assert.Equal(text, Exported(format));
    }

    [Fact]
    public void A_new_alert_gets_the_sequence_after_the_highest()
    {
        Subscribe("sequence", "7");

        Assert.Equal(8, subscriptions.Save(new Alert("p", 0) { Request = "rivers" }).Sequence);
    }

    private string Exported(TableFormat format)
    {
        var rows = subscriptions.All().Select(alert => AlertLayout.Cells(alert, library.Catalogue, site));
        return Export(AlertLayout.Layout, format, rows);
    }

    private LoadReport ImportAlerts(params string[] lines) => Import(subscriptions.Import, AlertLayout.Layout, lines);

    private LoadReport Try(string columns, string cells) =>
        ImportAlerts($"id,name,request,{columns}", $"p,Sea,wti=tides,{cells}");

    private void Subscribe(string columns, string cells) => Assert.Empty(Try(columns, cells).Rejections);

    private List<MimeMessage> Run(bool force = true)
    {
        runner.Run(library.Clock.GetUtcNow(), force, Cancel);
        postman.Send(all: true, Cancel);
        List<MimeMessage> letters = [.. server.Taken];
        server.Taken.Clear();
        return letters;
    }

    /// <summary>Runs the alerts, and gives the ids of the titles that they mail.</summary>
    private string Titles() =>
        string.Join(' ', Run().SelectMany(letter => Regex.Matches(letter.TextBody!, @"(?<=/record/UNICORN/)\w+")));
}
