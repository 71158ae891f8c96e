using Catalog.Services.Access;

namespace Catalog.Web.Requests;

/// <summary>
/// Marks an endpoint that is served even when anonymous users are shut out, since it shows no catalogue or has a
/// secret of its own.
/// </summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class NeedsNoLoginAttribute : Attribute;

/// <summary>Marks a page for a signed-in patron who has that permission.</summary>
[AttributeUsage(AttributeTargets.Class)]
internal class ForPatronsAttribute(Permissions needed = Permissions.None) : Attribute
{
    public virtual bool Admits(Visitor visitor) => visitor.Profile.Allows(needed);
}

/// <summary>Marks a page for staff and administrators.</summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class ForStaffAttribute : ForPatronsAttribute
{
    public override bool Admits(Visitor visitor) => visitor.Patron is { WorksHere: true };
}
