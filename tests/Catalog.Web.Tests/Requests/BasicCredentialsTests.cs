using System.Text;
using Catalog.Web.Requests;

namespace Catalog.Web.Tests.Requests;

public class BasicCredentialsTests
{
    [Theory]
    [InlineData("utf-8")]
    [InlineData("iso-8859-1")]
    public void Credentials_may_come_in_either_encoding(string encoding)
    {
        var bytes = Encoding.GetEncoding(encoding).GetBytes("zoé:pass:word");

        var credentials = BasicCredentials.Parse($"basic {Convert.ToBase64String(bytes)}");

        Assert.Equal("zoé", credentials?.User);
        Assert.Equal("pass:word", credentials?.Password);
    }

    [Theory]
    [InlineData("")]
    [InlineData("Bearer token")]
    [InlineData("Basic not-base-64")]
    [InlineData("Basic bm8gY29sb24=")] // "no colon"
    public void Any_other_header_has_none(string header) => Assert.Null(BasicCredentials.Parse(header));
}
