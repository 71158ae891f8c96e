namespace Catalog.Engine.Schema;

/// <summary>Grows the arrays that are reused from one segment or term to the next.</summary>
internal static class Growth
{
    /// <summary>Makes the array at least that long, and keeps its contents.</summary>
    public static void Ensure<T>(ref T[] array, int length)
    {
        if (array.Length < length)
        {
            Array.Resize(ref array, Math.Max(length, array.Length + array.Length / 2));
        }
    }
}
