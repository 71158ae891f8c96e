namespace Catalog.Services.Partners;

/// <summary>Each partner's latest requests since the server started. It is safe from any thread.</summary>
/// <param name="partners">Their names in the settings.</param>
internal sealed class PartnerActivity(IEnumerable<string> partners, TimeProvider clock)
{
    /// <summary>Of requests that went well, and as many again of the others, which those cannot push out.</summary>
    public const int MostKept = 50;

    private readonly Dictionary<string, Recent> byPartner = partners.ToDictionary(name => name, _ => new Recent());
    private readonly Recent ofOthers = new();

    public IEnumerable<string> Partners => byPartner.Keys;

    /// <param name="partner">Null for a client that is no partner.</param>
    public void Add(string? partner, PartnerRequest request) =>
        RecentOf(partner).Add(request with { At = clock.GetUtcNow() });

    /// <summary>The newest first.</summary>
    /// <inheritdoc cref="Add" path="/param"/>
    public List<PartnerRequest> Latest(string? partner) => RecentOf(partner).NewestFirst();

    private Recent RecentOf(string? partner) => partner is null ? ofOthers : byPartner[partner];

    private sealed class Recent
    {
        private readonly Lock sync = new();
        private readonly Queue<Numbered> fine = [];
        private readonly Queue<Numbered> troubled = [];
        private long count;

        public void Add(PartnerRequest request)
        {
            var queue = request.Trouble == RequestTrouble.None ? fine : troubled;
            lock (sync)
            {
                count++;
                queue.Enqueue(new Numbered(count, request));
                if (queue.Count > MostKept)
                {
                    queue.Dequeue();
                }
            }
        }

        public List<PartnerRequest> NewestFirst()
        {
            lock (sync)
            {
                return [.. fine.Concat(troubled).OrderByDescending(each => each.Number).Select(each => each.Request)];
            }
        }
    }

    private readonly record struct Numbered(long Number, PartnerRequest Request);
}
