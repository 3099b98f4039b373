using Momentum.Readers.Streams;
using nietras.SeparatedValues;

namespace Momentum.Readers.Grids;

/// <summary>A text table, with commas, semicolons, tabs, bars or spaces between its cells.</summary>
internal sealed class DelimitedGrid : Grid
{
    private const string DatastreamError = "$$ER";
    private const int LastErrorLine = 50;

    private readonly string name;
    private readonly SepReader reader;
    private readonly long linesBefore;
    private int[]? mended;
    private long nextLine;

    private DelimitedGrid(string name, Stream stream, TextStyle style, long linesBefore)
    {
        this.name = name;
        this.linesBefore = linesBefore;
        nextLine = linesBefore + 1;
        Delimiter = style.Delimiter == ' ' ? '\t' : style.Delimiter;
        var options = Sep.New(Delimiter).Reader(defaults => defaults with { HasHeader = false, DisableColCountCheck = true });
        try
        {
            var text = new StreamReader(stream, style.Encoding, detectEncodingFromByteOrderMarks: false, 1 << 16);
            reader = options.From(style.Delimiter == ' ' ? new SpacesAsTabs(text) : text);
        }
        catch (NotSupportedException)
        {
            stream.Dispose();
            throw TooLong();
        }
    }

    public char Delimiter { get; }

    public override bool SpansLines => nextLine - Line > 1;

    public override bool HasStrayQuote
    {
        get
        {
            var row = reader.Current;
            if (!row.Span.Contains('"'))
            {
                return false;
            }

            for (int cell = 0; cell < row.ColCount; cell++)
            {
                var text = row[cell].Span.Trim();
                bool isQuoted = text is ['"', .., '"'] or ['=', '"', .., '"'];
                if (!isQuoted && text.ContainsAny(Delimiter, '\n', '\r'))
                {
                    return true;
                }
            }

            return false;
        }
    }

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
    /// <param name="encodings">Decides how they are decoded.</param>
    public static Sheet Sheet(string name, Func<Stream> open, string? path, EncodingFinder encodings)
    {
        var style = new Lazy<TextStyle>(() => TextStyle.Detect(name, open, encodings));
        SheetRows RowsOf(FilePiece piece) =>
            new(
                () => new DelimitedGrid(name, piece.Open(), style.Value, piece.LinesBefore),
                () => $"{piece.ContentHash} after {piece.LinesBefore} lines, {style.Value.Encoding.WebName} {style.Value.Delimiter}"
            );
        var sheet = new Sheet(name, null, () => new DelimitedGrid(name, open(), style.Value, linesBefore: 0));
        return path is null ? sheet : sheet with { Split = () => [.. FilePiece.Cut(path).Select(RowsOf)] };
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
        Line = nextLine;
        nextLine = linesBefore + row.LineNumberToExcl;
        Count = row.ColCount;
        mended = null;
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

    /// <summary>Datastream writes its error messages, comma and all, without quotes, at the top of a failed column.</summary>
    private void Mend()
    {
        var kept = new List<int>();
        for (int cell = 0; cell < Count; cell++)
        {
            kept.Add(cell);
            bool isCutShort = this[cell].StartsWith(DatastreamError) && !this[cell].Contains(',');
            if (isCutShort && cell + 1 < Count && this[cell + 1] is [>= 'A' and <= 'Z', _, _, ..])
            {
                cell++;
            }
        }

        mended = [.. kept];
        Count = kept.Count;
    }

    private InputException TooLong() =>
        new(
            $"{name}, line {nextLine}",
            $"the line is longer than {Limits.LineLength:N0} characters, which is the limit. Look for a quote that is never closed."
        );
}
