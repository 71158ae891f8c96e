using System.Text.RegularExpressions;
using Catalog.Index.Loading;
using Catalog.Services.Alerts;
using Catalog.Services.Mail;
using MimeKit;

namespace Catalog.Services.Tests.Alerts;

/// <summary>
/// A library with one old book, the patrons p and homeless, and the services for alerts. It is 31 January 2027.
/// </summary>
internal sealed class AlertDesk : IDisposable
{
    public AlertDesk()
    {
        var site = new HttpSettings();
        var letters = new AlertLetters(site);
        Queue = new Postbag(Library.Catalogue.Store, new MailSettings(), site, Library.Clock);
        Subscriptions = new Subscriptions(Library.Catalogue, Library.Admission);
        Runner = new AlertRunner(Library.Catalogue, Library.Admission, new AlertSettings(), letters, Queue);
        Confirmations = new AddressConfirmations(Library.Catalogue.Store, Queue, letters, Library.Clock);
        Library.Test.Load(TestLibrary.Book("old"));
        Library.AddPatrons("id,email", "p,p@example.org", "homeless,");
    }

    public TestLibrary Library { get; } = new();

    public Postbag Queue { get; }

    public Subscriptions Subscriptions { get; }

    public AlertRunner Runner { get; }

    public AddressConfirmations Confirmations { get; }

    public LoadReport Import(params string[] lines) =>
        TestLibrary.Import(Subscriptions.Import, AlertLayout.Layout, lines);

    public void Arrive(string id) => Library.Test.Load(TestLibrary.Book(id));

    public void GoTo(string time) => Library.Clock.AdjustTime(DateTimeOffset.Parse($"{time}Z", null));

    public AlertReport Run() => Runner.Run(Library.Clock.GetUtcNow());

    /// <summary>Empties the queue.</summary>
    public List<MimeMessage> Letters()
    {
        var queued = Queue.Oldest(int.MaxValue);
        var letters = queued.Select(letter => MimeMessage.Load(new MemoryStream(Queue.Message(letter)))).ToList();
        Queue.Remove(queued);
        return letters;
    }

    /// <summary>Empties the queue, and gives the ids of the titles in it.</summary>
    public string Titles() => string.Join(
        ' ', Letters().SelectMany(letter => Regex.Matches(letter.TextBody!, @"(?<=/record/UNICORN/)\w+")));

    public void Dispose() => Library.Dispose();
}
