using System.Net;
using Catalog.Services.Access;

namespace Catalog.Services.Tests.Access;

public sealed class SessionTests : IDisposable
{
    private readonly TestLibrary library = new();
    private readonly Sessions sessions;

    public SessionTests()
    {
        library.AddPatrons("id,password", "p,secret");
        sessions = AfterRestart();
    }

    private static CancellationToken Cancel => TestContext.Current.CancellationToken;

    private Patron Patron => library.Patrons.Find("p")!;

    public void Dispose() => library.Dispose();

    [Fact]
    public async Task Only_the_session_that_was_ended_is_gone_after_a_restart()
    {
        var ended = await sessions.BeginAsync(Patron);
        var other = await sessions.BeginAsync(Patron);
        await sessions.EndAsync(ended);
        Assert.False(AfterRestart().IsOpen(ended, Patron));
        Assert.True(AfterRestart().IsOpen(other, Patron));
    }

    [Theory]
    [InlineData("p,another,", "p,secret,", false)]
    [InlineData("p,,Y", "p,secret,", false)]
    [InlineData("p,secret,", "p,,", true)]
    public async Task A_session_lasts_as_long_as_the_patron_and_password(string first, string second, bool isOpen)
    {
        var id = await sessions.BeginAsync(Patron);
        library.AddPatrons("id,password,delete", first);
        library.AddPatrons("id,password,delete", second);
        Assert.Equal(isOpen, sessions.IsOpen(id, Patron));
    }

    [Fact]
    public async Task A_session_ends_after_a_week()
    {
        var id = await sessions.BeginAsync(Patron);
        library.Clock.Advance(TimeSpan.FromDays(8));
        Assert.False(sessions.IsOpen(id, Patron));
    }

    [Fact]
    public async Task Sessions_begin_and_end_while_another_writer_has_the_store()
    {
        string id;
        Task ending;
        using (library.Catalogue.Store.BeginWrite())
        {
            id = await sessions.BeginAsync(Patron);
            Assert.True(sessions.IsOpen(id, Patron));
            ending = sessions.EndAsync(id);
            Assert.False(sessions.IsOpen(id, Patron));
        }

        await ending;
        Assert.False(AfterRestart().IsOpen(id, Patron));
    }

    // In the tests below the clock stands still, so an attempt that has to wait for it cannot end.
    [Theory]
    [InlineData(true, 3)]
    [InlineData(false, 20)]
    public async Task Of_sixty_guesses_at_once_only_the_free_ones_are_heard(bool isOneUser, int free)
    {
        var signIn = new SignIn(library.Patrons, library.Clock);
        using var giveUp = CancellationTokenSource.CreateLinkedTokenSource(Cancel);
        var waiting = Enumerable.Range(0, 60)
            .Select(number => isOneUser ? "p" : $"user{number}")
            .Select(user => signIn.AttemptAsync(IPAddress.Loopback, user, "guess", giveUp.Token).AsTask())
            .ToList();
        for (var heard = 0; heard < free; heard++)
        {
            waiting.Remove(await Task.WhenAny(waiting));
        }

        // Hashes are worked out in order, so a guess that had got through would be answered before these.
        Assert.NotNull(await signIn.CheckAsync(IPAddress.Parse("10.0.0.1"), "p", "secret", Cancel));
        Assert.NotNull(await signIn.CheckAsync(IPAddress.Parse("10.0.0.2"), "p", "secret", Cancel));
        Assert.DoesNotContain(waiting, attempt => attempt.IsCompleted);
        await giveUp.CancelAsync();
    }

    [Fact]
    public async Task Sixty_right_passwords_at_once_all_get_in_without_waiting()
    {
        var attempts = Enumerable.Range(0, 60)
            .Select(_ => library.Admission.AdmitAsync(IPAddress.Loopback, "p", "secret", Cancel).AsTask());
        Assert.All(await Task.WhenAll(attempts).WaitAsync(TimeSpan.FromMinutes(1), Cancel), Assert.NotNull);
    }

    private Sessions AfterRestart() => new(library.Catalogue.Store, library.Clock);
}
