using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Catalog.Marc;
using Serilog;

namespace Z3950.Server.Listening;

/// <summary>Reads the certificate files that the settings name for TLS.</summary>
internal static class Certificates
{
    /// <summary>A server's certificate with its key, and the rest of its chain, from PEM or PKCS #12.</summary>
    public static (X509Certificate2 Certificate, X509Certificate2Collection Chain) Load(
        string path, string? keyPath, string? password, string setting)
    {
        try
        {
            var isPem = File.ReadAllBytes(path).AsSpan().IndexOf("-----BEGIN"u8) >= 0;
            if (isPem)
            {
                return LoadPem(path, keyPath, password);
            }

            if (keyPath is not null)
            {
                Log.Warning(
                    "{Setting}Key is not used, since {Path} is no PEM file and holds its own key", setting, path);
            }

            var certificate = X509CertificateLoader.LoadPkcs12FromFile(path, password);
            return (certificate, X509CertificateLoader.LoadPkcs12CollectionFromFile(path, password));
        }
        catch (Exception fault)
            when (fault is CryptographicException or IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new CatalogException($"{setting}: {path} cannot be used: {fault.Message}", fault);
        }
    }

    private static (X509Certificate2 Certificate, X509Certificate2Collection Chain) LoadPem(
        string path, string? keyPath, string? password)
    {
        X509Certificate2Collection chain = [];
        chain.ImportFromPemFile(path);
        var certificate = password is null
            ? X509Certificate2.CreateFromPemFile(path, keyPath)
            : X509Certificate2.CreateFromEncryptedPemFile(path, password, keyPath);
        return (certificate, chain);
    }
}
