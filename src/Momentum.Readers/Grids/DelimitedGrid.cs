using System.Text;
using Momentum.Readers.Files;
using nietras.SeparatedValues;

namespace Momentum.Readers.Grids;

/// <summary>A text table, with commas, semicolons, tabs or bars between its cells.</summary>
internal sealed class DelimitedGrid : Grid
{
    private const string DatastreamError = "$$ER";
    private const int SampleLength = 1 << 14,
        LastErrorLine = 50;

    private readonly string name;
    private readonly SepReader reader;
    private readonly long linesBefore;
    private int[]? mended;
    private long nextLine;

    private DelimitedGrid(string name, Stream stream, Encoding encoding, char delimiter, long linesBefore = 0)
    {
        (this.name, Delimiter, this.linesBefore, nextLine) = (name, delimiter, linesBefore, linesBefore + 1);
        var options = Sep.New(delimiter).Reader(defaults => defaults with { HasHeader = false, DisableColCountCheck = true });
        try
        {
            reader = options.From(new StreamReader(stream, encoding, detectEncodingFromByteOrderMarks: true, 1 << 16));
        }
        catch (NotSupportedException)
        {
            stream.Dispose();
            throw TooLong();
        }
    }

    public char Delimiter { get; }

    public override bool SpansLines => nextLine - Line > 1;

    public override ReadOnlySpan<char> this[int cell]
    {
        get
        {
            var text = reader.Current[mended is null ? cell : mended[cell]].Span;
            return text.IsEmpty || (IsPlain(text[0]) && IsPlain(text[^1])) ? text : Unquote(text);
        }
    }

    /// <param name="name">The file's name, through any archives.</param>
    /// <param name="open">Starts a reading of its bytes.</param>
    /// <param name="path">Where those bytes are on disk, if they are not packed.</param>
    public static Sheet Sheet(string name, Func<Stream> open, string? path)
    {
        var dialect = new Lazy<(Encoding Encoding, char Delimiter)>(() => Sniff(name, open));
        Grid Read(Stream stream, long linesBefore) =>
            new DelimitedGrid(name, stream, dialect.Value.Encoding, dialect.Value.Delimiter, linesBefore);
        return new Sheet(name, null, () => Read(open(), 0))
        {
            Split = path is null
                ? null
                : most => [.. FilePiece.Cut(path, most).Select(piece => (Func<Grid>)(() => Read(piece.Open(), piece.LinesBefore())))],
        };
    }

    public override bool Next()
    {
        try
        {
            if (!reader.MoveNext())
            {
                return false;
            }
        }
        catch (NotSupportedException)
        {
            throw TooLong();
        }

        // Sep's own LineNumberFrom is one too high for the first row of a file without a header.
        var row = reader.Current;
        (Line, nextLine, Count, mended) = (nextLine, linesBefore + row.LineNumberToExcl, row.ColCount, null);
        if (Count > Limits.Columns)
        {
            throw new InputException(
                $"{name}, line {Line}",
                $"the row has more than {Limits.Columns:N0} columns, which is the limit. Export it as a long table."
            );
        }

        if (Line <= LastErrorLine && Delimiter == ',' && row.Span.Contains(DatastreamError, StringComparison.Ordinal))
        {
            Mend();
        }

        return true;
    }

    public override string Text() => reader.Current.Span.ToString();

    public override void Dispose() => reader.Dispose();

    private static bool IsPlain(char letter) => letter is > '"' and < '\u007F';

    private static ReadOnlySpan<char> Unquote(ReadOnlySpan<char> text)
    {
        text = text.Trim().Trim("\uFEFF\u001A");
        if (text is ['"', .. var inner, '"'])
        {
            text = inner.Contains('"') ? inner.ToString().Replace("\"\"", "\"", StringComparison.Ordinal) : inner;
        }

        // Excel keeps a leading zero by writing ="0700".
        return (text is ['=', '"', .. var formula, '"'] ? formula : text).Trim();
    }

    private static (Encoding Encoding, char Delimiter) Sniff(string name, Func<Stream> open)
    {
        byte[] bytes = new byte[SampleLength];
        using (var stream = open())
        {
            Array.Resize(ref bytes, stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false));
        }

        var encoding = TextDecoding.Detect(bytes);
        using var text = new StreamReader(new MemoryStream(bytes), encoding, detectEncodingFromByteOrderMarks: true);
        string sample = text.ReadToEnd();
        if (
            sample.Contains('\0')
            || sample.TrimStart().StartsWith("<!doctype", StringComparison.OrdinalIgnoreCase)
            || sample.TrimStart().StartsWith("<html", StringComparison.OrdinalIgnoreCase)
        )
        {
            throw new InputException(name, "this is not a table. Give CSV, TSV, Parquet or Excel, plain or in a zip or gzip file.");
        }

        // Commas are also decimal marks and prose, so another delimiter wins if it is on half as many lines.
        string[] lines = [.. sample.Split('\n', '\r').Select(line => string.Concat(line.Split('"').Where((_, part) => part % 2 == 0)))];
        int Lines(char delimiter) =>
            lines.Count(line =>
                line.Trim(' ', '\t').Contains(delimiter) || (delimiter == '\t' && line.Contains('\t') && !line.Contains(','))
            );
        char other = ";\t|".MaxBy(Lines);
        return (encoding, Lines(other) > 0 && 2 * Lines(other) >= Lines(',') ? other : ',');
    }

    /// <summary>Datastream writes its error messages, comma and all, without quotes, at the top of a failed column.</summary>
    private void Mend()
    {
        var kept = new List<int>();
        for (int cell = 0; cell < Count; cell++)
        {
            kept.Add(cell);
            if (
                this[cell].StartsWith(DatastreamError)
                && !this[cell].Contains(',')
                && cell + 1 < Count
                && this[cell + 1] is [>= 'A' and <= 'Z', _, _, ..]
            )
            {
                cell++;
            }
        }

        (mended, Count) = ([.. kept], kept.Count);
    }

    private InputException TooLong() =>
        new(
            $"{name}, line {nextLine}",
            $"the line is longer than {Limits.LineLength:N0} characters, which is the limit. Look for a quote that is never closed."
        );
}
