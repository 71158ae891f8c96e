using System.Collections;
using System.Text;

namespace Catalog.Marc;

public readonly record struct Subfield(char Code, ReadOnlyMemory<byte> Bytes)
{
    public string Text => Encoding.UTF8.GetString(Bytes.Span);
}

/// <summary>The subfields of a field. <c>foreach</c> walks them without allocating.</summary>
public readonly struct SubfieldList(ReadOnlyMemory<byte> data) : IEnumerable<Subfield>
{
    public Enumerator GetEnumerator() => new(data);

    IEnumerator<Subfield> IEnumerable<Subfield>.GetEnumerator() => GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    public struct Enumerator(ReadOnlyMemory<byte> data) : IEnumerator<Subfield>
    {
        private int next;

        public Subfield Current { get; private set; }

        readonly object IEnumerator.Current => Current;

        public bool MoveNext()
        {
            var bytes = data.Span;
            while (next < bytes.Length)
            {
                var start = next + 1;
                var length = bytes[start..].IndexOf(Field.Delimiter);
                next = length < 0 ? bytes.Length : start + length;
                if (next > start)
                {
                    Current = new Subfield((char)bytes[start], data[(start + 1)..next]);
                    return true;
                }
            }

            return false;
        }

        public void Reset() => next = 0;

        public readonly void Dispose()
        {
        }
    }
}
