using Microsoft.Win32.SafeHandles;

namespace Catalog.Index.Files;

/// <summary>
/// Standard output for records and tables. The console's own stream hides a broken pipe, and this does not.
/// </summary>
internal static class StandardOutput
{
    /// <summary>On Linux, a link to whatever standard output is.</summary>
    public const string Path = "/proc/self/fd/1";

    private const int Descriptor = 1;

    public static Stream Open(int bufferSize)
    {
        if (OperatingSystem.IsWindows())
        {
            return new BufferedStream(Console.OpenStandardOutput(), bufferSize);
        }

        return new FileStream(new SafeFileHandle(Descriptor, ownsHandle: false), FileAccess.Write, bufferSize);
    }
}
