using System.Text.Unicode;
using Catalog.Index.AccessPoints;
using Catalog.Index.Queries;
using Catalog.Index.Queries.Find;
using Catalog.Index.Readiness;
using Catalog.Index.Tables;
using Catalog.Marc.Delivery.Printing;
using Catalog.Services.Access;
using Catalog.Services.Mail;

namespace Catalog.Services.Alerts;

/// <summary>What an alert must be like to be stored, whether it comes from a table or from a form.</summary>
internal sealed class AlertRules(AccessPointTable points, Admission admission)
{
    private const int LongestText = 2000;
    private const int BytesInNameColumn = 50;

    /// <summary>Fills in what is blank, and writes the codes in capitals.</summary>
    /// <exception cref="RowException">There is no such patron.</exception>
    public Alert Complete(Alert given)
    {
        var visitor = admission.For(given.PatronId, null);
        if (visitor.Patron is null)
        {
            throw new RowException($"There is no patron {given.PatronId}. Import the patrons first.");
        }

        return given with
        {
            PatronId = visitor.Patron.Id,
            Name = string.IsNullOrWhiteSpace(given.Name) ? DefaultName(given.Request) : given.Name,
            BaseList = given.Bases is [] ? visitor.DefaultBase : given.BaseList,
            IntervalType = given.IntervalType.ToUpperInvariant(),
            Encoding = given.Encoding.ToUpperInvariant(),
            Location = string.IsNullOrWhiteSpace(given.Location)
                ? ReadyIndex.Everywhere
                : given.Location.Trim().ToUpperInvariant(),
            Delivery = given.Delivery.ToUpperInvariant(),
        };
    }

    /// <param name="alert">As <see cref="Complete"/> gives it.</param>
    /// <exception cref="RowException">It says which field is wrong, and why.</exception>
    public void Check(Alert alert)
    {
        var visitor = admission.For(alert.PatronId, null);
        MailAddresses.Check("destination_mail_address", alert.Address);
        var reason = FieldFault(alert, visitor) ?? SearchFault(alert, visitor);
        if (reason is not null)
        {
            throw new RowException(reason);
        }
    }

    /// <summary>As much of the request as Aleph's column for the name holds.</summary>
    private static string DefaultName(string request)
    {
        Utf8.FromUtf16(request, stackalloc byte[BytesInNameColumn], out var fitting, out _);
        return request[..fitting].TrimEnd();
    }

    private static string? FieldFault(Alert alert, Visitor visitor)
    {
        string[] texts =
            [alert.Name, alert.Note, alert.Request, alert.BaseList, alert.Address, alert.Subject, alert.Location];
        return alert switch
        {
            _ when !visitor.Profile.Allows(Permissions.Alerts) =>
                $"{alert.PatronId} has no SDI permission in the profile {visitor.Profile.Id}.",
            _ when texts.Any(text => text.Length > LongestText) =>
                $"No field may have more than {LongestText} characters.",
            _ when string.IsNullOrWhiteSpace(alert.Request) => "request is empty.",
            _ when PrintFormat.Find(alert.Format)?.Code != alert.Format =>
                $"print_format is {alert.Format}, but must be one of "
                + $"{string.Join(", ", PrintFormat.All.Select(format => format.Code))}.",
            { IntervalCount: < 1 or > 999 } => "interval_count must be from 1 to 999.",
            { IntervalType: not ("D" or "W" or "M") } =>
                $"interval_type is \"{alert.IntervalType}\", but must be D, W or M.",
            { Delivery: not ("M" or "R" or "B") } => $"delivery_mode is \"{alert.Delivery}\", but must be M, R or B.",
            { Encoding: not ("" or "NONE" or Alert.Ascii or Alert.Latin1) } =>
                $"encoding is \"{alert.Encoding}\", but must be {Alert.Ascii}, {Alert.Latin1} or None.",
            _ when alert.SuspendedFrom > alert.SuspendedUntil => "suspend_date_end is before suspend_date_start.",
            _ => null,
        };
    }

    private string? SearchFault(Alert alert, Visitor visitor)
    {
        try
        {
            var scope = visitor.Scope(alert.Bases);
            visitor.View.Check(scope, FindParser.Parse(alert.Request, points, alert.Adjacency));
            return null;
        }
        catch (QueryException fault)
        {
            var isOfBase = fault.Fault is QueryFault.UnknownDatabase or QueryFault.DeniedDatabase;
            return $"{(isOfBase ? "base_list" : "request")}: {fault.Message}";
        }
    }
}
