namespace Catalog.Web.Sru;

internal enum SruOperation
{
    Explain,
    SearchRetrieve,
    Scan,
}
