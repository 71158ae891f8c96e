using Microsoft.AspNetCore.Identity;
using Microsoft.Extensions.Options;

namespace Catalog.Services.Access;

/// <summary>ASP.NET Core's PBKDF2 with SHA-512 and a salt. Each hash names its own cost, so a later version can raise it.</summary>
internal static class Passwords
{
    private static readonly PasswordHasher<string> Hasher = new(Options.Create(new PasswordHasherOptions { IterationCount = 100_000 }));

    public static string Hash(string password) => Hasher.HashPassword("", password);

    /// <summary>Takes as long when there is no hash, so that the time does not tell who is a patron.</summary>
    public static bool Match(string? hash, string password) =>
        hash is null ? Hash(password) is null : Hasher.VerifyHashedPassword("", hash, password) != PasswordVerificationResult.Failed;
}
