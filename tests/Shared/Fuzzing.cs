namespace Testing;

/// <summary>Seeded damage to good input. FUZZ_INPUTS sets how many inputs each test gets.</summary>
internal static class Fuzzing
{
    private const long MostAllocated = 64 << 20;

    private const int MostChanges = 4;
    private const int LongestChange = 11;

    private static readonly int Inputs =
        int.TryParse(Environment.GetEnvironmentVariable("FUZZ_INPUTS"), out var count) ? count : 1000;

    /// <summary>Fails with the input if <paramref name="check"/> throws, or allocates out of all proportion.</summary>
    public static void Run(byte[][] seeds, byte[][] fragments, Action<byte[]> check)
    {
        var random = new Random(2709);
        for (var i = 0; i < Inputs; i++)
        {
            var input = Mutated(seeds[random.Next(seeds.Length)], fragments, random);
            var before = GC.GetAllocatedBytesForCurrentThread();
            var fault = Record.Exception(() => check(input));
            var allocated = GC.GetAllocatedBytesForCurrentThread() - before;
            if (fault is not null || allocated > MostAllocated)
            {
                var cause = fault?.ToString() ?? "It allocated too much.";
                Assert.Fail($"Input {i}, in Base64: {Convert.ToBase64String(input)}\n{cause}");
            }
        }
    }

    private static byte[] Mutated(byte[] seed, byte[][] fragments, Random random)
    {
        var bytes = seed.ToList();
        var changes = random.Next(1, MostChanges + 1);
        for (var i = 0; i < changes && bytes.Count > 0; i++)
        {
            MutateOnce(bytes, fragments, random);
        }

        return [.. bytes];
    }

    private static void MutateOnce(List<byte> bytes, byte[][] fragments, Random random)
    {
        var at = random.Next(bytes.Count);
        var length = Math.Min(random.Next(1, LongestChange + 1), bytes.Count - at);
        Action[] mutations =
        [
            () => bytes[at] = (byte)random.Next(256),
            () => bytes[at] = AnyFragment()[0],
            () => bytes.RemoveRange(at, length),
            () => bytes.InsertRange(at, AnyFragment()),
            () => bytes.InsertRange(random.Next(bytes.Count), bytes.GetRange(at, length)),
            CutShortOrLoseByte,
        ];
        var mutate = mutations[random.Next(mutations.Length)];
        mutate();

        byte[] AnyFragment() => fragments[random.Next(fragments.Length)];

        void CutShortOrLoseByte()
        {
            var cutsShort = random.Next(4) == 0;
            bytes.RemoveRange(at, cutsShort ? bytes.Count - at : 1);
        }
    }
}
