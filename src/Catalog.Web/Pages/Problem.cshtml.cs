using Catalog.Web.Hosting;
using Catalog.Web.Presentation;
using Microsoft.AspNetCore.Mvc;

namespace Catalog.Web.Pages;

/// <summary>Shown in the place of any page that ends with an error status.</summary>
[NeedsNoLogin, IgnoreAntiforgeryToken]
internal sealed class ProblemModel : CataloguePage;
