using System.Text.RegularExpressions;
using MailKit;
using MailKit.Net.Smtp;

namespace Catalog.Services.Mail;

internal enum Refusal
{
    /// <summary>This letter may be taken later.</summary>
    ForNow,

    /// <summary>This letter will never be taken.</summary>
    Final,

    /// <summary>No letter will be taken until the sender or the sign-in is put right.</summary>
    OfSender,
}

/// <summary>
/// Judges why a mail server did not take a letter. A 5xx reply is final (RFC 5321 4.2.1), unless it is about us:
/// a wrong setting must not cost every patron their letter.
/// </summary>
internal static partial class Refusals
{
    private const int FirstPermanentReply = 500;
    private const int TooLarge = 552;

    // RFC 4954 6: a sign-in is needed, has failed, or needs encryption.
    private static readonly int[] SignInReplies = [530, 534, 535, 538];

    public static Refusal Of(Exception fault, string recipient)
    {
        if (fault is ServiceNotAuthenticatedException)
        {
            return Refusal.OfSender;
        }

        if (fault is not SmtpCommandException reply)
        {
            return Refusal.ForNow;
        }

        // MAIL FROM also gives the letter's size (RFC 1870).
        var status = (int)reply.StatusCode;
        var isSenderRefused = reply.ErrorCode == SmtpErrorCode.SenderNotAccepted && status != TooLarge;
        if (isSenderRefused || SignInReplies.Contains(status))
        {
            return Refusal.OfSender;
        }

        // A server that objects to us may still take letters for its own domain, so the others are tried.
        var isAboutUs = AboutUs().IsMatch(reply.Message.Replace(recipient, "", StringComparison.OrdinalIgnoreCase));
        return status < FirstPermanentReply || isAboutUs ? Refusal.ForNow : Refusal.Final;
    }

    // Postfix and Exim hold back their objections to the client and the sender until RCPT TO.
    // The numbers are enhanced status codes (RFC 3463, 4954, 7372) for the sender's address and its authentication.
    [GeneratedRegex(
        """
        \b 5\.(?: 1\.[78] | 7\.(?:8|9|11|2[0-7]) ) \b
        | \b relaying \b | \b relay \s (?:access|denied|not) | \b (?:to|cannot|not) \s relay \b | rcpthosts
        | \b sender \b | \b client \s host \b | \b (?:helo|ehlo|starttls) \b | authenticat
        """,
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex AboutUs();
}
