using System.Text;

namespace Momentum.Readers.Grids;

/// <summary>A text table's encoding and delimiter, as its first bytes show them.</summary>
internal sealed record TextStyle(Encoding Encoding, char Delimiter)
{
    public const string NotATable = "this is not a table. Give CSV, TSV, Parquet or Excel, plain or in a zip or gzip file.";

    private const int SampleLength = 1 << 14;

    public static TextStyle Detect(string name, Func<Stream> open, EncodingFinder encodings)
    {
        byte[] bytes = new byte[SampleLength];
        using (var stream = open())
        {
            Array.Resize(ref bytes, stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false));
        }

        var encoding = encodings.Find(name, bytes);
        using var text = new StreamReader(new MemoryStream(bytes), encoding, detectEncodingFromByteOrderMarks: true);
        string sample = text.ReadToEnd();
        if (sample.Contains('\0') || IsWebPage(sample.TrimStart()))
        {
            throw new InputException(name, NotATable);
        }

        string[] lines = [.. sample.Split('\n', '\r').Select(OutsideQuotes)];

        // A byte-order mark outranks the stated encoding, and must also decide for the pieces of the file that do not start with it.
        return new TextStyle(text.CurrentEncoding, IsSpaceSeparated(lines) ? ' ' : DelimiterOf(lines));
    }

    private static bool IsWebPage(string text) =>
        text.StartsWith("<!doctype", StringComparison.OrdinalIgnoreCase) || text.StartsWith("<html", StringComparison.OrdinalIgnoreCase);

    private static string OutsideQuotes(string line) => string.Concat(line.Split('"').Where((_, part) => part % 2 == 0));

    /// <summary>Judges by the last lines, since prose may come first, but not by the very last, which the sample may cut short.</summary>
    private static bool IsSpaceSeparated(string[] lines)
    {
        var last = lines.SkipLast(1).Where(line => line.Trim().Length > 0).TakeLast(10).ToList();
        return last.Count > 1
            && !lines.Any(line => line.Contains('\t'))
            && last.TrueForAll(line => !line.AsSpan().ContainsAny(",;|") && line.Contains(' '))
            && last.Skip(1).All(line => line.Count(char.IsAsciiDigit) > line.Count(char.IsLetter));
    }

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
