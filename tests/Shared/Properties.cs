using CsCheck;

namespace Testing;

internal static class Properties
{
    /// <summary>Checks the same generated values on every run. CsCheck's own seed fixes only the first.</summary>
    public static void ForAll<T>(this Gen<T> values, Action<T> check, int count = 100)
    {
        var random = new PCG(stream: 1, seed: 2709);
        for (var i = 0; i < count; i++)
        {
            var value = values.Generate(random, null, out _);
            if (Record.Exception(() => check(value)) is { } fault)
            {
                Assert.Fail($"Value {i}: {Check.Print(value)}\n{fault}");
            }
        }
    }

    public static void ForAll<T1, T2>(this Gen<(T1, T2)> pairs, Action<T1, T2> check, int count = 100) =>
        pairs.ForAll(pair => check(pair.Item1, pair.Item2), count);
}
