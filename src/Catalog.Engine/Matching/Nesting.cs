using System.Runtime.CompilerServices;
using Catalog.Index.Queries;

namespace Catalog.Engine.Matching;

/// <summary>Queries are walked by recursion, and running out of stack would end the whole process.</summary>
internal static class Nesting
{
    /// <summary>Call it before going one level down.</summary>
    /// <exception cref="QueryException">This thread's stack has no room for more levels.</exception>
    public static void Check()
    {
        if (!RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            throw new QueryException(QueryFault.Syntax, "The query's operators are nested too deeply.");
        }
    }
}
