using Catalog.Services.Languages;
using Catalog.Services.Mail;

namespace Catalog.Web.Pages.SelfService;

/// <summary>What several pages say about addresses and letters.</summary>
internal static class AddressMessages
{
    public static string Waiting(Language words, string address) =>
        words["{0} is waiting for confirmation. It has been sent a link, and gets nothing else until that is used.",
            address];

    public static string OverLimit(Language words) =>
        words["The catalogue sends at most {0} letters an hour for you. Please try again later.",
            LetterLimit.MostInAnHour];

    public static string SavedWithoutAddress(Language words) =>
        $"{words["All was saved but the email address, which needs a letter to confirm it."]} {OverLimit(words)}";
}
