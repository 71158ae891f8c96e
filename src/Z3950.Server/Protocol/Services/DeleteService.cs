using Z3950.Ber.Messages;

namespace Z3950.Server.Protocol.Services;

/// <summary>Deletes some or all of a session's result sets.</summary>
internal static class DeleteService
{
    public static DeleteResponse Answer(ResultSets sets, DeleteRequest request)
    {
        if (request.Names is null)
        {
            sets.DeleteAll();
            return new DeleteResponse(DeleteStatus.Success);
        }

        List<(string Name, DeleteStatus Status)> outcomes = [];
        foreach (var name in request.Names)
        {
            outcomes.Add((name, sets.Delete(name)));
        }

        var areAllDeleted = outcomes.TrueForAll(outcome => outcome.Status == DeleteStatus.Success);
        return new DeleteResponse(areAllDeleted ? DeleteStatus.Success : DeleteStatus.NotAllDeleted, outcomes);
    }
}
