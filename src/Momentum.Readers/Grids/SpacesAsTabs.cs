using System.Text.RegularExpressions;

namespace Momentum.Readers.Grids;

/// <summary>Lets a table whose cells stand between runs of spaces be read as if it had tabs.</summary>
internal sealed partial class SpacesAsTabs(TextReader inner) : TextReader
{
    private ReadOnlyMemory<char> rest;

    public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

    public override int Read(Span<char> buffer)
    {
        if (rest.IsEmpty && inner.ReadLine() is { } line)
        {
            rest = (string.Join('\t', Cell().Matches(line).Select(cell => cell.Value)) + "\n").AsMemory();
        }

        int count = Math.Min(rest.Length, buffer.Length);
        rest.Span[..count].CopyTo(buffer);
        rest = rest[count..];
        return count;
    }

    protected override void Dispose(bool disposing)
    {
        inner.Dispose();
        base.Dispose(disposing);
    }

    [GeneratedRegex("\"[^\"]*\"|[^ ]+")]
    private static partial Regex Cell();
}
