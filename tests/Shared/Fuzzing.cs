namespace Testing;

/// <summary>Seeded damage to good input. FUZZ_INPUTS sets how many inputs each test gets.</summary>
internal static class Fuzzing
{
    private const long MostAllocated = 64 << 20;

    private static readonly int Inputs = int.TryParse(Environment.GetEnvironmentVariable("FUZZ_INPUTS"), out var count) ? count : 1000;

    /// <summary>Fails with the input if <paramref name="check"/> throws, or allocates out of all proportion.</summary>
    public static void Run(byte[][] seeds, byte[][] fragments, Action<byte[]> check)
    {
        var random = new Random(2709);
        for (var i = 0; i < Inputs; i++)
        {
            var input = Mutated(seeds[random.Next(seeds.Length)], fragments, random);
            var before = GC.GetAllocatedBytesForCurrentThread();
            var fault = Record.Exception(() => check(input));
            if (fault is not null || GC.GetAllocatedBytesForCurrentThread() - before > MostAllocated)
            {
                Assert.Fail($"Input {i}, in Base64: {Convert.ToBase64String(input)}\n{fault?.ToString() ?? "It allocated too much."}");
            }
        }
    }

    private static byte[] Mutated(byte[] seed, byte[][] fragments, Random random)
    {
        var bytes = seed.ToList();
        for (var changes = random.Next(1, 5); changes > 0 && bytes.Count > 0; changes--)
        {
            var at = random.Next(bytes.Count);
            var length = Math.Min(random.Next(1, 12), bytes.Count - at);
            Action[] mutations =
            [
                () => bytes[at] = (byte)random.Next(256),
                () => bytes[at] = fragments[random.Next(fragments.Length)][0],
                () => bytes.RemoveRange(at, length),
                () => bytes.InsertRange(at, fragments[random.Next(fragments.Length)]),
                () => bytes.InsertRange(random.Next(bytes.Count), bytes.GetRange(at, length)),
                () => bytes.RemoveRange(at, random.Next(4) == 0 ? bytes.Count - at : 1),
            ];
            mutations[random.Next(mutations.Length)]();
        }

        return [.. bytes];
    }
}
