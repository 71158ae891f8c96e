using Catalog.Index.Changes;
using Catalog.Services.Alerts;

namespace Catalog.Services.Tests.Alerts;

public sealed class AlertImportTests : IDisposable
{
    private readonly AlertDesk desk = new();

    public void Dispose() => desk.Dispose();

    [Theory]
    [InlineData("sequence", "7")]
    [InlineData("name", "SEA")]
    [InlineData("request", "wti=tides")]
    public void A_column_that_the_table_lacks_stays(string key, string value)
    {
        desk.Import(
            "id,sequence,name,request,open_date,last_action_date,print_format,interval_count,interval_type,"
            + "message,filter,base_list,destination_mail_address,email_subject,zero_results,"
            + "suspend_date_start,suspend_date_end,encoding,location,delivery_mode",
            "p,7,SEA,wti=tides,20200101,20270101,40,3,M,"
            + "Note,Y,LAWLIB,x@example.org,News,Y,20280101,20280201,ascii,LAW,B");
        var before = desk.Subscriptions.All().Single();
        Assert.Equal(1, desk.Import($"id,{key},expiry_date", $"p,{value},20300101").Updated);
        Assert.Equal(before with { Expires = new DateOnly(2030, 1, 1) }, desk.Subscriptions.All().Single());
    }

    [Fact]
    public void An_empty_cell_gets_its_default()
    {
        desk.Import("id,name,request,location,expiry_date", "p,Sea,tides,MAIN,20300101");
        desk.Import("id,name,location,expiry_date", "p,Sea,,");

        var alert = desk.Subscriptions.All().Single();
        Assert.Equal("ALL", alert.Location);
        Assert.Null(alert.Expires);
        Assert.Equal("tides", alert.Request);
    }

    [Theory]
    [InlineData("name", "Other", "needs the column request")]
    [InlineData("message", "Note", "which alert")]
    [InlineData("request", "tides", "2 alerts")]
    public void A_row_that_names_no_single_alert_is_refused(string column, string cell, string reason)
    {
        desk.Import("id,name,request", "p,One,tides", "p,Two,tides");
        Assert.Contains(reason, desk.Import($"id,{column}", $"p,{cell}").Rejections.Single().Reason);
    }

    [Theory]
    [InlineData("id,sequence,name,request", "p,1,Sea,tides")]
    [InlineData("id,name,request", "p,Sea,tides")]
    [InlineData("id,request", "p,tides")]
    public void An_old_table_does_not_resubscribe_even_after_the_alert_was_changed(string header, string row)
    {
        desk.Import(header, row);
        desk.Subscriptions.SaveForPatron(desk.Subscriptions.All().Single() with { Name = "Mine", Request = "rivers" });
        Assert.True(desk.Subscriptions.End("p", 1));
        desk.Subscriptions.SaveForPatron(new Alert("p", 0) { Request = "lakes" });

        var report = desk.Import(header, row);
        Assert.Contains("line 2: p unsubscribed", report.Warnings.Single());
        Assert.Equal("lakes", desk.Subscriptions.All().Single().Request);
    }

    [Fact]
    public void A_table_that_numbers_the_alert_differently_does_not_resubscribe()
    {
        desk.Import("id,request", "p,tides");
        desk.Subscriptions.End("p", 1);

        var report = desk.Import("id,sequence,request", "p,7,tides");

        Assert.Contains("line 2: p unsubscribed", report.Warnings.Single());
        Assert.Empty(desk.Subscriptions.All());
    }

    [Fact]
    public void A_patron_can_subscribe_again()
    {
        desk.Import("id,name,request", "p,Sea,tides");
        desk.Subscriptions.End("p", 1);
        desk.Subscriptions.SaveForPatron(new Alert("p", 0) { Name = "Sea", Request = "tides" });
        Assert.Equal(1, desk.Import("id,name,interval_type", "p,Sea,M").Updated);
    }

    [Fact]
    public void A_librarian_can_resubscribe_a_patron()
    {
        string[] file = ["id,name,request", "p,Sea,tides"];
        desk.Import(file);
        desk.Subscriptions.End("p", 1);

        var report = TestLibrary.Import(
            table => desk.Subscriptions.Import(table, resubscribe: true), AlertLayout.Layout, file);

        Assert.Equal(1, report.Added);
    }

    [Theory]
    [InlineData("p", "tides", "location", "nope", "location NOPE")]
    [InlineData("p", "tides", "location", "main.", "location MAIN.")]
    [InlineData("p", "tides", "base_list", "AUTHORITY", "AUTHORITY holds authority records")]
    [InlineData("p", "tides", "base_list", "UNICORN;BARE", "BARE has no items")]
    [InlineData("p", "tides", "expiry_date", "20270130", "last day has passed")]
    [InlineData("p", "tides", "expiry_date,suspend_date_start,suspend_date_end", "20270301,20270201,20270301",
        "suspension lasts")]
    [InlineData("p", "tides", "suspend_date_start", "20270201", "suspension has no end")]
    [InlineData("p", "tides", "last_action_date", "20280101", "future")]
    [InlineData("p", "wti=tides and wsl=nope", "filter", "N", "WSL=nope")]
    [InlineData("p", "wcl=(stacks or attic)", "filter", "N", "WCL=attic")]
    [InlineData("p", "wln=english", "filter", "N", "WLN=english")]
    [InlineData("p", "wfm=bokk", "filter", "N", "WFM=bokk")]
    [InlineData("homeless", "tides", "delivery_mode", "M", "no email address")]
    public void What_can_never_match_is_stored_and_named(
        string patron, string request, string columns, string cells, string warning)
    {
        desk.Library.Test.Load([Records.Book("bare", "245 00 $aTides")], new ChangeOptions { Database = "BARE" });
        var report = desk.Import($"id,request,{columns}", $"{patron},{request},{cells}");
        Assert.Equal(1, report.Added);
        Assert.Matches($"line 2 .*{warning}", report.Warnings.Single());
    }

    [Theory]
    [InlineData("p", "tides", "location", "main")]
    [InlineData("p", "tides", "location", "ADM")]
    [InlineData("p", "tides", "expiry_date", "20270131")]
    [InlineData("p", "wsl=main and wcl=stacks and wfm=bk not wln=xxx", "filter", "N")]
    [InlineData("p", "wti=unheard", "base_list", "LAWLIB")]
    [InlineData("homeless", "tides", "delivery_mode", "R")]
    public void A_sound_alert_gets_no_warning(string patron, string request, string column, string cell)
    {
        var report = desk.Import($"id,request,{column}", $"{patron},{request},{cell}");
        Assert.Equal(1, report.Added);
        Assert.Empty(report.Warnings);
    }
}
