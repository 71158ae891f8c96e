namespace Z3950.Ber.Messages;

/// <summary>The context-specific tags of Extended Services, grouped by the type that holds them.</summary>
internal static class TaskTags
{
    public static class Request
    {
        public const int Function = 3;
        public const int PackageType = 4;
        public const int Parameters = 10;
        public const int WaitAction = 11;
    }

    public static class Response
    {
        public const int OperationStatus = 3;
        public const int Diagnostics = 4;
        public const int TaskPackage = 5;
    }

    public static class Package
    {
        public const int PackageType = 1;
        public const int TargetReference = 7;
        public const int TaskStatus = 9;
        public const int Parameters = 11;
    }

    /// <summary>The outer layers of the parameters, which are the same for Update and Admin.</summary>
    public static class Parameters
    {
        public const int Request = 1;
        public const int TaskPackage = 2;

        // Within either of those.
        public const int ToKeep = 1;
        public const int NotToKeep = 2;
        public const int TargetPart = 2;
    }

    public static class ToKeep
    {
        public const int Action = 1;
        public const int DatabaseName = 2;
        public const int ActionQualifier = 5;
    }

    public static class Supplied
    {
        public const int RecordId = 1;
        public const int SupplementalId = 2;
        public const int Correlation = 3;
        public const int Record = 4;

        /// <summary>The one alternative of <see cref="RecordId"/> that is no string.</summary>
        public const int NumericId = 1;
    }

    public static class Correlation
    {
        public const int Note = 1;
        public const int Id = 2;
    }

    public static class TargetPart
    {
        public const int UpdateStatus = 1;
        public const int GlobalDiagnostics = 2;
        public const int Records = 3;
    }

    public static class Result
    {
        public const int RecordOrDiagnostics = 1;
        public const int Correlation = 2;
        public const int RecordStatus = 3;

        // Within RecordOrDiagnostics.
        public const int Record = 1;
        public const int Diagnostics = 2;
    }
}
