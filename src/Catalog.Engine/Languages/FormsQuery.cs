using Catalog.Engine.Matching;
using Catalog.Engine.Reading;
using Lucene.Net.Index;

namespace Catalog.Engine.Languages;

/// <summary>The documents that have any of a word's forms, and are in one of that form's languages.</summary>
internal sealed class FormsQuery(string[] fields, IReadOnlyList<WordForm> forms) : BitSetQuery
{
    public override void AddTo(DocSet docs, SnapshotSearcher searcher)
    {
        foreach (var segment in searcher.Context.Snapshot.Segments)
        {
            foreach (var field in fields)
            {
                searcher.Context.CheckTime();
                foreach (var form in forms)
                {
                    using var reader = segment.Open(new Term(field, form.Term));
                    if (reader is not null)
                    {
                        Add(reader, form.Languages, docs);
                    }
                }
            }
        }
    }

    private static void Add(TermReader form, uint languages, DocSet docs)
    {
        if (languages == Stemmers.AnyLanguage)
        {
            form.AddTo(docs);
            return;
        }

        var records = RecordLanguages.Of(form.Segment);
        var postings = form.Docs();
        for (var doc = postings.NextDoc(); doc != TermReader.End; doc = postings.NextDoc())
        {
            if (records.IsIn(doc, languages))
            {
                docs.Add(form.Segment.Start + doc);
            }
        }
    }
}
