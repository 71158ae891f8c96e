using System.ComponentModel.DataAnnotations;

namespace Catalog.Services.Mail;

public enum MailSecurity
{
    /// <summary>
    /// TLS on port 465; elsewhere STARTTLS if the server offers it, or if there is a password to protect.
    /// </summary>
    Auto,
    None,
    StartTls,
    Tls,
}

public sealed class MailSettings
{
    /// <summary>The SMTP server. With none, letters are written to the folder outbox.</summary>
    public string? Host { get; set; }

    [Range(1, 65535)]
    public int Port { get; set; } = 25;

    [Required, CustomValidation(typeof(MailSettings), nameof(CheckSender))]
    public string From { get; set; } = "bathserver@localhost";

    public MailSecurity Security { get; set; }

    public string? User { get; set; }

    public string? Password { get; set; }

    /// <summary>A letter that has failed for this many days is moved to outbox/undelivered.</summary>
    [Range(1, 3650)]
    public int RetryDays { get; set; } = 30;

    public static ValidationResult? CheckSender(string text) =>
        MimeKit.MailboxAddress.TryParse(text, out var sender) && sender.Domain.Length > 0
            ? ValidationResult.Success
            : new ValidationResult("must be an address such as library@example.org");
}
