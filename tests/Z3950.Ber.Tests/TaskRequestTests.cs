using Z3950.Ber.Coding;
using Z3950.Ber.Messages;
using static Testing.Wire;
using static Testing.WireTasks;

namespace Z3950.Ber.Tests;

public class TaskRequestTests
{
    private static readonly byte[] Content = "a record"u8.ToArray();

    [Theory]
    [InlineData("9.5")]
    [InlineData("9.5.1")]
    [InlineData("9.5.1.1")]
    public void Each_version_of_Update_is_read(string version)
    {
        var update = ReadUpdate(Request(version, Parameters(version, UpdateValue(Insert, [Supplied(Content)]))));

        Assert.Equal($"1.2.840.10003.{version}", $"{update.Type}");
        Assert.Equal(UpdateAction.Insert, update.Action);
        Assert.Equal("UNICORN", update.Database);
        Assert.Equal(Content, Assert.Single(update.Records).Content);
    }

    [Fact]
    public void An_id_may_be_a_number_a_string_or_octets()
    {
        byte[][] ids = [Number(1, 12), Text(2, "a12"), Text(3, " b12 "), Text(3, "")];

        var update = ReadUpdate(Update(Insert, [.. ids.Select(id => Supplied(Content, Group(1, id)))]));

        Assert.Equal(["12", "a12", "b12", null], update.Records.Select(record => record.Id));
    }

    [Fact]
    public void A_correlation_is_kept()
    {
        var update = ReadUpdate(Update(Insert, Supplied(Content, Group(3, Text(1, "note"), Number(2, 7)))));

        Assert.Equal(new Correlation("note", 7), update.Records[0].Correlation);
    }

    [Fact]
    public void The_parameters_may_be_encoded_within_a_string()
    {
        var external = Group(10, Z3950Oid(CurrentUpdate), Value(1, UpdateValue(Insert, [Supplied(Content)])));

        Assert.Equal(Content, ReadUpdate(Request(CurrentUpdate, external)).Records[0].Content);
    }

    [Fact]
    public void A_commit_is_read() =>
        Assert.Equal(new AdminParameters(AdminAction.Commit), Read(AdminRequest(Commit)).Parameters);

    [Fact]
    public void A_task_package_is_no_request() =>
        Assert.Throws<BerException>(() => Read(Request(CurrentUpdate, Parameters(CurrentUpdate, Group(2)))));

    private static TaskRequest Read(byte[] message) =>
        Assert.IsType<TaskRequest>(RequestReader.Read(message, new BerLimits(Size: 1 << 19, Depth: 100)));

    private static UpdateParameters ReadUpdate(byte[] message) =>
        Assert.IsType<UpdateParameters>(Read(message).Parameters);
}
