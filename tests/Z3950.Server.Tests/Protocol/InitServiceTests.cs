using Z3950.Ber.Messages;
using Z3950.Server.Protocol;
using Z3950.Server.Protocol.Services;

namespace Z3950.Server.Tests.Protocol;

public class InitServiceTests
{
    private static readonly InitRequest Request = TestTarget.InitRequest;

    [Theory]
    [InlineData(Versions.Two, Versions.One | Versions.Two)]
    [InlineData(Versions.Three, Versions.One | Versions.Two | Versions.Three)]
    public void The_agreed_version_has_all_lower_ones_set(Versions proposed, Versions expected) =>
        Assert.Equal(expected, Negotiate(Request with { Versions = proposed }).Versions);

    [Fact]
    public void A_client_with_no_version_of_ours_is_refused() =>
        Assert.Equal(Condition.Unspecified, Negotiate(Request with { Versions = Versions.None }).Refusal?.Condition);

    [Fact]
    public void The_message_size_keeps_within_the_record_size()
    {
        var response = Negotiate(Request with { PreferredMessageSize = 9000, MaximumRecordSize = 5000 });

        Assert.Equal(5000, response.PreferredMessageSize);
    }

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("ANSEL", true)]
    [InlineData("ISO-8859-1", false)]
    public void The_first_known_character_set_is_selected(string name, bool isForRecordsToo)
    {
        var known = new CharacterSet(name, IsPrivate: true);
        var proposal = new Proposal([new("KOI8-R", IsPrivate: true), known], false, ForRecordsToo: true);

        var agreement = Negotiate(Request with { Proposal = proposal }).Agreement;

        Assert.Equal(new Agreement(proposal, known, "eng", isForRecordsToo), agreement);
    }

    private static InitResponse Negotiate(InitRequest request) => InitService.Negotiate(request, new Z3950Settings());
}
