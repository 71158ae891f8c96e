namespace Catalog.Web.Oai;

/// <summary>A request that can only be answered with an error.</summary>
/// <param name="code">One of the error codes of OAI-PMH 3.6.</param>
internal sealed class OaiException(string code, string message) : Exception(message)
{
    public string Code => code;

    public static OaiException BadArgument(string message) => new("badArgument", message);

    public static OaiException BadToken() => new("badResumptionToken", "This repository gave no such token.");

    public static OaiException AuthoritiesNeedMarc() =>
        new("cannotDisseminateFormat", "Authority records are given only as marc21.");
}
