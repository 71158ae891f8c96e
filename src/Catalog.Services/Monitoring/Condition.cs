namespace Catalog.Services.Monitoring;

/// <summary>The numbers are those of the metric bathserver_condition.</summary>
internal enum Health
{
    Ok = 0,

    /// <summary>Answers are right, but somebody should look into it.</summary>
    Warning = 1,

    /// <summary>Answers may be wrong or stale.</summary>
    Failing = 2,
}

/// <summary>How one part of the catalogue is doing, in a sentence for the operator.</summary>
internal sealed record Condition(string Name, Health Health, string Message)
{
    public const string Store = "store";
    public const string Index = "index";
    public const string Publishing = "publishing";
    public const string Inbox = "inbox";
    public const string LastLoad = "last_load";
    public const string Sources = "sources";
    public const string Mail = "mail";
    public const string Disk = "disk";
    public const string Clock = "clock";
}
