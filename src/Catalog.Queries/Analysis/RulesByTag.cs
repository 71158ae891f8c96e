namespace Catalog.Index.AccessPoints;

internal readonly record struct ZoneRule(Zone Zone, FieldRule Rule);

/// <summary>The rules that concern each tag, in the order of their zones.</summary>
internal sealed class RulesByTag
{
    private readonly ZoneRule[]?[] ofNumericTags = new ZoneRule[]?[TagNumber.Count];
    private readonly Dictionary<string, ZoneRule[]> ofOtherTags = [];

    /// <param name="rulesOf">Picks a zone's rules for bibliographic records, or those for authority records.</param>
    public RulesByTag(Zone[] zones, Func<Zone, string> rulesOf)
    {
        var groups =
            from zone in zones
            from rule in FieldRule.ParseAll(rulesOf(zone))
            from tag in rule.Tags
            group new ZoneRule(zone, rule) by tag;
        foreach (var rules in groups)
        {
            if (TagNumber.Of(rules.Key) is { } number)
            {
                ofNumericTags[number] = [.. rules];
            }
            else
            {
                ofOtherTags[rules.Key] = [.. rules];
            }
        }
    }

    public ReadOnlySpan<ZoneRule> this[string tag] =>
        TagNumber.Of(tag) is { } number ? ofNumericTags[number] : ofOtherTags.GetValueOrDefault(tag);
}
