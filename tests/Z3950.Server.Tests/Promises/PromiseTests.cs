using System.Runtime.CompilerServices;

namespace Z3950.Server.Tests.Promises;

/// <summary>
/// What other programs may rely on, as lines of text. Released/ has a folder for each release, which never changes.
/// Approved/ has today's lines, and is rewritten by running these tests with APPROVE=1.
/// To record a release, copy Approved/ to Released/COMMIT.
/// </summary>
public class PromiseTests
{
    [Fact]
    public void Public_types_stay() => Verify("types.txt", PublicTypes.Lines());

    [Fact]
    public void Commands_and_options_stay() => Verify("commands.txt", Commands.Lines());

    [Fact]
    public void Settings_stay() => Verify("settings.txt", SettingKeys.Lines());

    [Fact]
    public async Task Routes_stay() => Verify("routes.txt", await Routes.LinesAsync());

    [Fact]
    public async Task Json_keys_stay() => Verify("json.txt", await JsonKeys.LinesAsync());

    private static void Verify(string name, IEnumerable<string> lines)
    {
        var today = lines.Distinct().Order(StringComparer.Ordinal).ToList();
        var approvedFile = Path.Combine(ThisFolder(), "Approved", name);
        foreach (var release in Directory.GetDirectories(Path.Combine(ThisFolder(), "Released")))
        {
            var broken = File.ReadAllLines(Path.Combine(release, name)).Except(today).ToList();
            Assert.True(
                broken.Count == 0,
                $"This breaks release {Path.GetFileName(release)}, and cannot be approved. Put back:\n"
                + string.Join('\n', broken));
        }

        if (Environment.GetEnvironmentVariable("APPROVE") == "1")
        {
            File.WriteAllText(approvedFile, string.Join('\n', today) + "\n");
        }

        var approved = File.ReadAllLines(approvedFile);
        List<string> changes =
        [
            .. today.Except(approved).Select(line => $"+ {line}"),
            .. approved.Except(today).Select(line => $"- {line}"),
        ];
        Assert.True(
            changes.Count == 0,
            $"Approved/{name} differs. If that is meant, run this test with APPROVE=1 and commit the file.\n"
            + string.Join('\n', changes));
    }

    private static string ThisFolder([CallerFilePath] string file = "") => Path.GetDirectoryName(file)!;
}
