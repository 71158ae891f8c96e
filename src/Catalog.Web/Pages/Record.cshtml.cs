using Catalog.Index.Authorities;
using Catalog.Index.Queries;
using Catalog.Index.Searching;
using Catalog.Index.Sorting;
using Catalog.Index.Viewing;
using Catalog.Marc;
using Catalog.Marc.Delivery;
using Catalog.Marc.Delivery.Printing;
using Catalog.Services;
using Catalog.Services.Sources.Live;
using Catalog.Web.Presentation;
using Catalog.Web.Requests;
using Microsoft.AspNetCore.Mvc;

namespace Catalog.Web.Pages;

/// <summary>One record, as a page or as a file to download.</summary>
internal sealed class RecordModel(DatabaseNames names, SearchLanes lanes, LiveAvailability live) : CataloguePage
{
    public FoundRecord Found { get; private set; } = null!;

    /// <summary>A title's authority records, or an authority record's related headings.</summary>
    public ReferralLinks Referrals { get; private set; } = new("", [], "");

    /// <summary>A page of an authority record's titles. Null for any other record.</summary>
    public RecordList? Titles { get; private set; }

    public PrintFormat Format => PrintFormat.Find(QueryValue("format")) ?? PrintFormat.Full;

    public async Task<IActionResult> OnGetAsync(string database, string? id)
    {
        var found = await SearchAsync(lanes, limits => Find(database, id ?? "", limits));
        if (found is null)
        {
            return NotFound();
        }

        found = await live.RefreshAsync(Visitor.View, found);
        if (Download.For(found).FirstOrDefault(each => each.Name == QueryValue("download")) is { } download)
        {
            return download.FileOf([found], found.Key.Id);
        }

        Found = found;
        if (found.Record.Description.Kind == RecordKind.Authority)
        {
            Titles = await SearchAsync(lanes, ListTitles);
            Referrals = await SearchAsync(lanes, RelatedHeadings);
        }
        else
        {
            Referrals = await SearchAsync(lanes, AuthorityRecords);
        }

        return Page();
    }

    private ReferralLinks AuthorityRecords(SearchLimits limits)
    {
        var referrals = Visitor.View.Authorities(limits)
            .LinksOf(Found.Record.Description)
            .Select(link => new Referral(link.Authority.Record.Description.Title(), link.Authority.Key));
        return new ReferralLinks(T["About the headings"], [.. referrals.Distinct()], BaseName: "");
    }

    private ReferralLinks RelatedHeadings(SearchLimits limits)
    {
        var authorities = Visitor.View.Authorities(limits);
        var references = new CrossReferences(Visitor.View, authorities, ScopeOfTitles(authorities), limits);
        var related = references.SeeAlso(Found.Record.Description.Title(), [Found]);
        return new ReferralLinks(T["Titles under related headings"], related, QueryValue("base"));
    }

    private RecordList ListTitles(SearchLimits limits)
    {
        var authorities = Visitor.View.Authorities(limits);
        var query = authorities.TitlesOf(Found.Record.Description);
        var start = RecordList.StartOf(this);
        using var result = Visitor.View.Search(new CatalogueRequest(ScopeOfTitles(authorities), query, limits)
        {
            Order = new ResultOrder([new SortKey(SortField.Title)]),
            Page = new ResultPage(start - 1, Visitor.Profile.PageSize),
        });
        var records = result.Records(limits).OfType<FoundRecord>().ToList();
        return new RecordList(this, records, start, result.Hits.Count, RecordList.FormatOf(Visitor.Profile));
    }

    /// <summary>The base that the address names, if it is one of titles that the visitor may use. Else all.</summary>
    private Scope ScopeOfTitles(AuthorityFile authorities)
    {
        var name = QueryValue("base");
        var holdsTitles = Visitor.View.MayName(name) && names.Find(name) is { IsAuthority: false };
        return holdsTitles ? Visitor.Scope(name) : authorities.AllTitles;
    }

    /// <summary>Null for a record or database that is denied, just as for one that never was.</summary>
    private FoundRecord? Find(string database, string id, SearchLimits limits)
    {
        try
        {
            var scope = Visitor.Scope(database);
            return FindById(scope, id, limits) ?? FindById(scope, RequestContext.DecodeSlashes(id), limits);
        }
        catch (CatalogException fault) when (fault is not QueryException { Fault: QueryFault.TimeLimit })
        {
            return null;
        }
    }

    /// <summary>Without a location in the address, a record that has none comes before any location's.</summary>
    private FoundRecord? FindById(Scope scope, string id, SearchLimits limits)
    {
        var database = scope.Bases[0].Database;
        var location = Request.Query["location"].FirstOrDefault();
        return Visitor.View.Fetch(names.KeyOf(database, location ?? "", id), scope, limits)
            ?? Visitor.View.Fetch(names.KeyOf(database, location, id), scope, limits);
    }
}
