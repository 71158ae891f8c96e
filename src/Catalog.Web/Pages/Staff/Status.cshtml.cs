using Catalog.Web.Hosting;
using Catalog.Web.Presentation;

namespace Catalog.Web.Pages.Staff;

[ForStaff]
internal sealed class StatusModel : CataloguePage;
