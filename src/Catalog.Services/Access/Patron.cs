using System.Security.Cryptography;
using System.Text;

namespace Catalog.Services.Access;

/// <summary>Somebody who can sign in or be mailed: a reader, a partner library, or a member of staff.</summary>
public sealed record Patron(string Id)
{
    private const int BytesInStamp = 12;

    public string Name { get; init; } = "";

    public string Email { get; init; } = "";

    /// <summary>The postal address.</summary>
    public string Address { get; init; } = "";

    /// <summary>The id of a user profile that this patron shares with others.</summary>
    public string Profile { get; init; } = "";

    public bool IsStaff { get; init; }

    public bool IsAdmin { get; init; }

    /// <summary>Where a member of staff works, or the library that serves a reader.</summary>
    public string Library { get; init; } = "";

    public bool WorksHere => IsStaff || IsAdmin;

    public bool HasPassword => PasswordHash is not null;

    /// <summary>Changes with the password, and gives nothing of it away.</summary>
    public string PasswordStamp =>
        Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(PasswordHash ?? "")), 0, BytesInStamp);

    internal string? PasswordHash { get; init; }
}
