using Microsoft.Playwright;
using static Testing.Records;

namespace Catalog.Web.Tests.Pages;

/// <summary>One served catalogue and one Chromium for all tests of the pages. Each test has patrons of its own.</summary>
[CollectionDefinition(nameof(WebCatalogue))]
public sealed class WebCatalogue : IAsyncDisposable, ICollectionFixture<WebCatalogue>
{
    public const string Password = "long enough";

    private IPlaywright? playwright;
    private IBrowser? browser;
    private int patrons;

    public WebCatalogue() => Site.Load(
    [
        Book("a", Fixed("1990"), "100 1_ $aDoe, Jane", "245 10 $aTides", "500 __ $aA <script>note</script>", "650 _0 $aSea",
            "856 40 $uhttps://example.org/a$ujavascript:alert(1)",
            "926 __ $aMAIN$bCHECKEDOUT$cGC301$dBOOK$f1", "926 __ $aLAW$bSTACKS$cK1$dBOOK$f1", "852 __ $bMAIN$cPER", "866 40 $av.1-9"),
        Book("b", Fixed("2001", "fre"), "245 00 $aAbout tides", "650 _0 $aSea"),
        Book("c/1", Fixed("2010", "ara"), "245 00 $6880-01$aMadd", "650 _0 $aTides", "880 00 $6245-01$aالمد والجزر"),
        Book("d", Fixed(), "245 00 $aTo be or not to be"),
        Of("nz ", "sea", "150 __ $aSea", "680 __ $iHere are entered works on salt water."),
    ]).Start();

    internal TestSite Site { get; } = new("Bases:LAWLIB:Find=wsl=law");

    public async Task<IPage> OpenAsync(string path, bool isPhone = false)
    {
        var chromium = OutsideTool.Find("chromium");
        playwright ??= await Playwright.CreateAsync();
        browser ??= await playwright.Chromium.LaunchAsync(
            new() { ExecutablePath = chromium, Args = ["--no-sandbox", "--no-proxy-server", "--disable-background-networking"] });
        var page = await browser.NewPageAsync(new()
        {
            BaseURL = $"{Site.Http.BaseAddress}",
            ColorScheme = isPhone ? ColorScheme.Dark : ColorScheme.Light,
            ViewportSize = new() { Width = isPhone ? 320 : 1200, Height = 800 },
        });
        await page.GotoAsync(path);
        return page;
    }

    /// <summary>A new patron, signed in, whose own profile has those cells.</summary>
    /// <param name="standing">The cells staff, admin and library.</param>
    public async Task<(IPage Page, string Id)> SignInAsync(
        string columns = "base", string cells = "", string standing = ",,", bool isPhone = false)
    {
        var id = $"p{++patrons}";
        var page = await OpenAsync("/account", isPhone);
        Site.Run("patron", "import", Site.Table("id,email,password,staff,admin,library", $"{id},{id}@example.org,{Password},{standing}"));
        SetProfile(id, columns, cells);
        await page.GetByLabel("User name").FillAsync(id);
        await page.GetByLabel("Password").FillAsync(Password);
        await page.PressButtonAsync("Sign in");
        return (page, id);
    }

    public void SetProfile(string id, string columns, string cells) =>
        Site.Run("profile", "import", Site.Table($"id,{columns}", $"{id},{cells}"));

    public string LetterTo(string id) => TestSite.Eventually(
        () => Directory.GetFiles(Site.Data, "*.eml", SearchOption.AllDirectories).Select(path => MimeKit.MimeMessage.Load(path))
            .FirstOrDefault(letter => $"{letter.To}" == $"{id}@example.org")?.TextBody ?? "",
        text => text is not "");

    public async ValueTask DisposeAsync()
    {
        await (browser?.CloseAsync() ?? Task.CompletedTask);
        playwright?.Dispose();
        Site.Dispose();
    }
}

internal static class Browsing
{
    /// <summary>Presses a button, and gives the status of the page that it leads to.</summary>
    public static Task<int> PressButtonAsync(this IPage page, string name) =>
        page.GoByAsync(page.Locator("main").GetByRole(AriaRole.Button, new() { Name = name, Exact = true }));

    public static Task<int> FollowAsync(this IPage page, string name) =>
        page.GoByAsync(page.GetByRole(AriaRole.Link, new() { Name = name, Exact = true }));

    public static async Task<string> TextAsync(this IPage page, string selector = "main") =>
        string.Join('|', await page.Locator(selector).AllInnerTextsAsync());

    public static async Task<string> TitlesAsync(this IPage page, string? path = null)
    {
        await (path is null ? Task.CompletedTask : page.GotoAsync(path));
        return await page.TextAsync(".hits h2");
    }

    private static async Task<int> GoByAsync(this IPage page, ILocator control)
    {
        var loaded = new TaskCompletionSource();
        page.Load += (_, _) => loaded.TrySetResult();
        var response = await page.RunAndWaitForResponseAsync(
            () => control.First.ClickAsync(), response => response.Request.IsNavigationRequest && response.Status != 302);
        await loaded.Task.WaitAsync(TimeSpan.FromSeconds(30));
        return response.Status;
    }
}
