namespace Catalog.Engine.Schema;

internal static class Growth
{
    public static void Ensure<T>(ref T[] array, int length)
    {
        if (array.Length < length)
        {
            Array.Resize(ref array, Math.Max(length, array.Length + array.Length / 2));
        }
    }
}
