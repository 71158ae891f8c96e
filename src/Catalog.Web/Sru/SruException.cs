namespace Catalog.Web.Sru;

/// <summary>A request that can only be answered with a diagnostic.</summary>
internal sealed class SruException(SruFault fault, string message, string details) : Exception(message)
{
    public SruDiagnostic Diagnostic { get; } = new(fault, message, details);
}
