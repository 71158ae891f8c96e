using Serilog;

namespace Catalog.Services.Mail;

/// <summary>The server sends what is queued, and tries again what failed.</summary>
public sealed class MailRounds(Postman postman) : Rounds("Sending mail", TimeSpan.FromSeconds(1))
{
    protected override void Round(CancellationToken stopping)
    {
        var report = postman.Send(all: false, stopping);
        if (report.Sent > 0)
        {
            Log.Information("Sent {Count:N0} letters", report.Sent);
        }

        foreach (var fault in report.Faults)
        {
            Log.Warning("{Fault}", fault);
        }
    }
}
