using System.Text;

namespace Momentum.Readers.Grids;

/// <summary>A text table's encoding and delimiter, as its first bytes show them.</summary>
internal sealed record TextStyle(Encoding Encoding, char Delimiter)
{
    private const int SampleLength = 1 << 14;

    public static TextStyle Detect(string name, Func<Stream> open)
    {
        byte[] bytes = new byte[SampleLength];
        using (var stream = open())
        {
            Array.Resize(ref bytes, stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false));
        }

        var encoding = TextDecoding.Detect(bytes);
        using var text = new StreamReader(new MemoryStream(bytes), encoding, detectEncodingFromByteOrderMarks: true);
        string sample = text.ReadToEnd();
        if (sample.Contains('\0') || IsWebPage(sample.TrimStart()))
        {
            throw new InputException(name, "this is not a table. Give CSV, TSV, Parquet or Excel, plain or in a zip or gzip file.");
        }

        return new TextStyle(encoding, DelimiterOf([.. sample.Split('\n', '\r').Select(OutsideQuotes)]));
    }

    private static bool IsWebPage(string text) =>
        text.StartsWith("<!doctype", StringComparison.OrdinalIgnoreCase) || text.StartsWith("<html", StringComparison.OrdinalIgnoreCase);

    private static string OutsideQuotes(string line) => string.Concat(line.Split('"').Where((_, part) => part % 2 == 0));

    private static char DelimiterOf(string[] lines)
    {
        int LinesWith(char delimiter) => lines.Count(line => IsDelimitedBy(line, delimiter));

        // Commas are also decimal marks and prose, so another delimiter wins if it is on half as many lines.
        char other = ";\t|".MaxBy(LinesWith);
        return LinesWith(other) > 0 && 2 * LinesWith(other) >= LinesWith(',') ? other : ',';
    }

    private static bool IsDelimitedBy(string line, char delimiter) =>
        line.Trim(' ', '\t').Contains(delimiter) || (delimiter == '\t' && line.Contains('\t') && !line.Contains(','));
}
