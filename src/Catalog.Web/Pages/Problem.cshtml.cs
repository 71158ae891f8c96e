using Catalog.Web.Presentation;
using Catalog.Web.Requests;
using Microsoft.AspNetCore.Mvc;

namespace Catalog.Web.Pages;

/// <summary>Shown in the place of any page that ends with an error status.</summary>
[NeedsNoLogin, IgnoreAntiforgeryToken]
internal sealed class ProblemModel : CataloguePage
{
    public override string UrlAfterLanguageChange => "/";

    public override string UrlAfterSignIn => "/";

    protected override bool AnswersAnyMethod => true;
}
