using Catalog.Index.Authorities;
using Catalog.Index.Storage;
using Catalog.Services;
using Microsoft.AspNetCore.WebUtilities;

namespace Catalog.Web.Presentation;

/// <summary>Some references under one label, such as "See also", as _Referrals.cshtml shows them.</summary>
/// <param name="BaseName">The base whose titles they lead to; empty for every database.</param>
internal sealed record ReferralLinks(string Label, IReadOnlyList<Referral> Referrals, string BaseName)
{
    /// <summary>The address of an authority record's page, which lists its titles.</summary>
    public static string PathOf(RecordKey authority, string baseName)
    {
        var path = HttpSettings.PathOf(authority);
        return baseName is "" ? path : QueryHelpers.AddQueryString(path, "base", baseName);
    }

    /// <summary>A heading without an authority record is searched for.</summary>
    public string PathOf(Referral referral) => referral.Authority is { } authority
        ? PathOf(authority, BaseName)
        : FindCommands.SearchPath(FindCommands.Clause("wrd", referral.Heading), BaseName);
}
