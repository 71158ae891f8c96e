using System.Runtime.CompilerServices;
using Catalog.Index.AccessPoints;
using Catalog.Index.Queries;
using Catalog.Index.Queries.Cql;
using Catalog.Index.Queries.Find;
using Catalog.Index.Scanning;
using Catalog.Index.Searching;
using Catalog.Index.Sorting;
using Catalog.Index.Storage;

// Programs built against a release look for these types in this assembly.

// They are in Catalog.Queries.
[assembly: TypeForwardedTo(typeof(AccessPoint))]
[assembly: TypeForwardedTo(typeof(AccessPointKind))]
[assembly: TypeForwardedTo(typeof(AccessPointTable))]
[assembly: TypeForwardedTo(typeof(AllRecords))]
[assembly: TypeForwardedTo(typeof(BooleanQuery))]
[assembly: TypeForwardedTo(typeof(Comparison))]
[assembly: TypeForwardedTo(typeof(CqlContextSets))]
[assembly: TypeForwardedTo(typeof(CqlDiagnostic))]
[assembly: TypeForwardedTo(typeof(CqlException))]
[assembly: TypeForwardedTo(typeof(CqlQuery))]
[assembly: TypeForwardedTo(typeof(FindParser))]
[assembly: TypeForwardedTo(typeof(Mask))]
[assembly: TypeForwardedTo(typeof(Match))]
[assembly: TypeForwardedTo(typeof(Operator))]
[assembly: TypeForwardedTo(typeof(ProximityQuery))]
[assembly: TypeForwardedTo(typeof(Query))]
[assembly: TypeForwardedTo(typeof(QueryException))]
[assembly: TypeForwardedTo(typeof(QueryFault))]
[assembly: TypeForwardedTo(typeof(RangeQuery))]
[assembly: TypeForwardedTo(typeof(ResultSet))]
[assembly: TypeForwardedTo(typeof(ScanEntry))]
[assembly: TypeForwardedTo(typeof(ScanQuery))]
[assembly: TypeForwardedTo(typeof(ScanResult))]
[assembly: TypeForwardedTo(typeof(SearchLimits))]
[assembly: TypeForwardedTo(typeof(SetQuery))]
[assembly: TypeForwardedTo(typeof(SortField))]
[assembly: TypeForwardedTo(typeof(SortKey))]
[assembly: TypeForwardedTo(typeof(TermQuery))]
[assembly: TypeForwardedTo(typeof(Truncation))]
[assembly: TypeForwardedTo(typeof(TruncationCut))]

// They are in Catalog.Storage.
[assembly: TypeForwardedTo(typeof(ChangeSignals))]
[assembly: TypeForwardedTo(typeof(Connection))]
[assembly: TypeForwardedTo(typeof(DatabaseRow))]
[assembly: TypeForwardedTo(typeof(FileLock))]
[assembly: TypeForwardedTo(typeof(Journal))]
[assembly: TypeForwardedTo(typeof(JournalEntry))]
[assembly: TypeForwardedTo(typeof(RecordKey))]
[assembly: TypeForwardedTo(typeof(RememberedSettings))]
[assembly: TypeForwardedTo(typeof(Row))]
[assembly: TypeForwardedTo(typeof(Signal))]
[assembly: TypeForwardedTo(typeof(SqlValue))]
[assembly: TypeForwardedTo(typeof(Store))]
[assembly: TypeForwardedTo(typeof(Transaction))]
