using Microsoft.Playwright;
using MimeKit;
using static Testing.Records;

namespace Catalog.Web.Tests.Pages;

/// <summary>What kind of user a test signs in as.</summary>
public enum Role
{
    Reader,

    /// <summary>Staff of the library EAST.</summary>
    Staff,
    Admin,
}

/// <summary>One served catalogue and one Chromium for all tests of the pages. Each test has its own patrons.</summary>
[CollectionDefinition(nameof(WebCatalogue))]
public sealed class WebCatalogue : IAsyncDisposable, ICollectionFixture<WebCatalogue>
{
    public const string Password = "long enough";

    // One import of many patrons is far quicker than an import for each.
    private const int PatronsInAnImport = 8;

    private static readonly ViewportSize Phone = new() { Width = 320, Height = 800 };
    private static readonly ViewportSize Desktop = new() { Width = 1200, Height = 800 };

    private readonly Dictionary<Role, Queue<string>> unusedPatrons =
        Enum.GetValues<Role>().ToDictionary(role => role, _ => new Queue<string>());

    private IPlaywright? playwright;
    private IBrowser? browser;
    private IPage? sharedPage;
    private int patrons;

    public WebCatalogue()
    {
        Site.Load(
            Book(
                "a",
                Fixed("1990"),
                "100 1_ $aDoe, Jane",
                "245 10 $aTides",
                "500 __ $aA <script>note</script>",
                "650 _0 $aSea",
                "856 40 $uhttps://example.org/a$ujavascript:alert(1)",
                "926 __ $aMAIN$bCHECKEDOUT$cGC301$dBOOK$f1",
                "926 __ $aLAW$bSTACKS$cK1$dBOOK$f1",
                "852 __ $bMAIN$cPER",
                "866 40 $av.1-9"),
            Book("b", Fixed("2001", "fre"), "245 00 $aAbout tides", "650 _0 $aSea"),
            Book(
                "c/1",
                Fixed("2010", "ara"),
                "245 00 $6880-01$aMadd",
                "650 _0 $aTides",
                "880 00 $6245-01$aالمد والجزر"),
            Book("d", Fixed(), "245 00 $aTo be or not to be"),
            Of("nz ", "sea", "150 __ $aSea", "680 __ $iHere are entered works on salt water."));
        Site.Start();
    }

    internal TestSite Site { get; } = new("Bases:LAWLIB:Find=wsl=law");

    /// <summary>Opens a page in a new browser window, which has no cookies.</summary>
    public async Task<IPage> OpenAsync(string path, bool isPhone = false)
    {
        browser ??= await LaunchAsync();
        var page = await browser.NewPageAsync(new()
        {
            BaseURL = $"{Site.Http.BaseAddress}",
            ColorScheme = isPhone ? ColorScheme.Dark : ColorScheme.Light,
            ViewportSize = isPhone ? Phone : Desktop,
        });
        await page.GotoAsync(path);
        return page;
    }

    /// <summary>Opens a page in the window that all tests share which neither sign in nor set a cookie.</summary>
    public async Task<IPage> LookAtAsync(string path)
    {
        if (sharedPage is null)
        {
            sharedPage = await OpenAsync(path);
        }
        else
        {
            await sharedPage.GotoAsync(path);
        }

        return sharedPage;
    }

    /// <summary>A new patron, signed in and at their account's page. Their address is ID@example.org.</summary>
    public async Task<(IPage Page, string Id)> SignInAsync(Role role = Role.Reader, bool isPhone = false)
    {
        var page = await OpenAsync("/account", isPhone);
        var id = TakePatron(role);
        await page.SignInAsync(id, Password);
        return (page, id);
    }

    /// <summary>Makes or changes a profile. One that has a patron's id is that patron's own.</summary>
    /// <param name="cells">Each as COLUMN=VALUE.</param>
    public void SetProfile(string id, params string[] cells)
    {
        var pairs = Array.ConvertAll(cells, cell => cell.Split('=', 2));
        var columns = string.Join(',', pairs.Select(pair => pair[0]));
        var values = string.Join(',', pairs.Select(pair => pair[1]));
        Site.Run("profile", "import", Site.Table($"id,{columns}", $"{id},{values}"));
    }

    public string ExportProfiles() => Site.Run("profile", "export").Output;

    /// <summary>Waits for a letter to ID@example.org, and gives its text.</summary>
    public string LetterTo(string id) =>
        TestSite.Eventually(() => FindLetter($"{id}@example.org"), text => text is not "");

    public async ValueTask DisposeAsync()
    {
        if (browser is not null)
        {
            await browser.CloseAsync();
        }

        playwright?.Dispose();
        Site.Dispose();
    }

    private async Task<IBrowser> LaunchAsync()
    {
        var chromium = OutsideTool.Find("chromium");
        playwright = await Playwright.CreateAsync();
        return await playwright.Chromium.LaunchAsync(new()
        {
            ExecutablePath = chromium,
            Args = ["--no-sandbox", "--no-proxy-server", "--disable-background-networking"],
        });
    }

    private string TakePatron(Role role)
    {
        if (unusedPatrons[role].Count == 0)
        {
            ImportPatrons(role);
        }

        return unusedPatrons[role].Dequeue();
    }

    private void ImportPatrons(Role role)
    {
        var staff = role == Role.Reader ? "N" : "Y";
        var admin = role == Role.Admin ? "Y" : "N";
        var library = role == Role.Staff ? "EAST" : "";
        List<string> rows = ["id,email,password,staff,admin,library"];
        for (var i = 0; i < PatronsInAnImport; i++)
        {
            patrons++;
            var id = $"p{patrons}";
            rows.Add($"{id},{id}@example.org,{Password},{staff},{admin},{library}");
            unusedPatrons[role].Enqueue(id);
        }

        Site.Run("patron", "import", Site.Table([.. rows]));
    }

    private string FindLetter(string address)
    {
        var files = Directory.GetFiles(Site.Data, "*.eml", SearchOption.AllDirectories);
        var letter = files.Select(path => MimeMessage.Load(path)).FirstOrDefault(each => $"{each.To}" == address);
        return letter?.TextBody ?? "";
    }
}
