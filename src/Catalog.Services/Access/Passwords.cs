using Microsoft.AspNetCore.Identity;
using Microsoft.Extensions.Options;

namespace Catalog.Services.Access;

/// <summary>
/// ASP.NET Core's PBKDF2 with SHA-512 and a salt. Each hash names its own cost, so a later version can raise it.
/// </summary>
internal static class Passwords
{
    private static readonly PasswordHasher<string> Hasher =
        new(Options.Create(new PasswordHasherOptions { IterationCount = 100_000 }));

    public static string Hash(string password) => Hasher.HashPassword("", password);

    /// <summary>Whether the password is that of the hash. No password matches a missing hash.</summary>
    public static bool Match(string? hash, string password)
    {
        if (hash is null)
        {
            // It takes as long as a real check, so that the time does not tell who is a patron.
            Hash(password);
            return false;
        }

        return Hasher.VerifyHashedPassword("", hash, password) != PasswordVerificationResult.Failed;
    }
}
