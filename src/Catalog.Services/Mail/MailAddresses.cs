using Catalog.Index.Tables;
using MimeKit;

namespace Catalog.Services.Mail;

/// <summary>Reads the email addresses that patrons and tables give.</summary>
internal static class MailAddresses
{
    /// <summary>Null unless the text is one bare address with a domain.</summary>
    public static MailboxAddress? Parse(string text)
    {
        var hasSeparator =
            text.Any(letter => char.IsControl(letter) || char.IsWhiteSpace(letter) || letter is ',' or ';');
        if (hasSeparator || !MailboxAddress.TryParse(text, out var mailbox))
        {
            return null;
        }

        return mailbox.Domain.Length > 0 ? mailbox : null;
    }

    /// <exception cref="RowException">The cell is neither empty nor an address.</exception>
    public static void Check(string column, string text)
    {
        if (text.Length > 0 && Parse(text) is null)
        {
            throw new RowException($"{column} is \"{text}\", but must be one address such as name@example.org.");
        }
    }
}
