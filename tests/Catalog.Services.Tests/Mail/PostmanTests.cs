using System.Text;
using Catalog.Services.Languages;
using Catalog.Services.Mail;
using SmtpServer.Protocol;

namespace Catalog.Services.Tests.Mail;

public sealed class PostmanTests : IDisposable
{
    private readonly TestLibrary library = new();
    private readonly TestMailServer server = new() { Refuses = "sender@example.org" };
    private readonly MailSettings settings;
    private readonly Postbag queue;
    private readonly Postman postman;

    public PostmanTests()
    {
        settings = new MailSettings { Host = "127.0.0.1", Port = server.Port };
        queue = new Postbag(library.Catalogue.Store, settings, new HttpSettings(), library.Clock);
        postman = new Postman(library.Catalogue.Store, queue, settings, library.Clock);
        queue.Add(new Letter("First", Language.English, Encoding.UTF8), "sender@example.org");
        queue.Add(new Letter("Second", Language.English, Encoding.UTF8), "other@example.org");
    }

    private static CancellationToken Cancel => TestContext.Current.CancellationToken;

    public void Dispose()
    {
        server.Dispose();
        library.Dispose();
    }

    [Theory]
    [InlineData(550, "5.1.1 <sender@example.org>: User unknown in relay recipient table")]
    [InlineData(552, "5.3.4 Message too big")]
    [InlineData(554, "5.7.1 Rejected as spam")]
    public void A_final_refusal_files_the_letter_and_says_so(int status, string text)
    {
        server.Refusal = new SmtpResponse((SmtpReplyCode)status, text);
        var report = postman.Send(all: true, Cancel);
        Assert.Equal(1, report.Sent);
        Assert.Equal(1, report.Failed);
        Assert.Equal(0, queue.Count);
        Assert.Contains($"undelivered: {status} {text}", report.Faults.Single());
        Assert.Single(Directory.GetFiles(Path.Combine(library.Catalogue.Store.Folder, "outbox", "undelivered")));
    }

    [Theory]
    [InlineData(451, "4.7.1 Greylisted")]
    [InlineData(554, "5.7.1 Relay access denied")]
    [InlineData(550, "5.7.1 Unable to relay")]
    [InlineData(553, "5.7.1 Sender address rejected: not owned by user")]
    [InlineData(504, "5.5.2 Helo command rejected: need fully-qualified hostname")]
    public void A_refusal_that_may_pass_or_is_about_us_keeps_the_letter(int status, string text)
    {
        server.Refusal = new SmtpResponse((SmtpReplyCode)status, text);
        Assert.Equal(1, postman.Send(all: true, Cancel).Sent);
        Assert.Equal(1, queue.Count);
    }

    [Theory]
    [InlineData(550)]
    [InlineData(530)]
    public void A_refused_sender_keeps_the_whole_queue(int status)
    {
        server.SenderRefusal = new SmtpResponse((SmtpReplyCode)status, "No");
        Assert.Contains("2 letters will be tried again", postman.Send(all: true, Cancel).Faults.Single());
        server.SenderRefusal = null;
        server.Refuses = null;
        Assert.Equal(2, postman.Send(all: true, Cancel).Sent);
    }

    [Fact]
    public async Task A_silent_relay_holds_up_neither_another_sender_nor_a_stop()
    {
        server.Reply = new TaskCompletionSource().Task;
        using var stop = new CancellationTokenSource();
        var sending = Task.Run(() => postman.Send(all: true, stop.Token), Cancel);
        Assert.True(SpinWait.SpinUntil(() => !server.Refused.IsEmpty, TimeSpan.FromMinutes(1)));

        var other = postman.Send(all: true, Cancel);
        Assert.Equal(0, other.Failed);
        Assert.StartsWith("Another bathserver is sending", other.Faults.Single());

        await stop.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(
            () => sending.WaitAsync(TimeSpan.FromMinutes(1), Cancel));
        Assert.Equal(2, queue.Count);
    }

    [Fact]
    public void Letters_that_were_put_off_while_the_clock_was_ahead_go_at_once()
    {
        var now = library.Clock.GetUtcNow();
        library.Clock.AdjustTime(now.AddYears(1));
        queue.Postpone(queue.Oldest(2), "Down");
        library.Clock.AdjustTime(now);
        server.Refuses = null;

        var report = postman.Send(all: false, Cancel);
        Assert.Equal(2, report.Sent);
        Assert.Contains("clock", report.Faults.Single());
    }
}
