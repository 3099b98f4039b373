using System.IO.Hashing;
using Microsoft.Win32.SafeHandles;

namespace Momentum.Readers.Streams;

/// <summary>
/// A run of whole lines of a text file. Several threads can read one large file in pieces, and when rows are added at its end,
/// its earlier pieces stay as they were.
/// </summary>
internal sealed class FilePiece
{
    private const int LeastBytes = 4 << 20;
    private const int BufferBytes = 1 << 16;

    /// <summary>The last piece must hold rows of data as well as any notes under the table.</summary>
    private const int LeastLastBytes = 1 << 20;

    /// <summary>Later pieces are this share of all before them, so that the largest files have hundreds and not thousands.</summary>
    private const double Growth = 0.05;

    private readonly string path;
    private readonly long start;
    private readonly long end;
    private readonly FilePiece? previous;
    private readonly Lazy<(long Lines, string Hash)> scan;

    private FilePiece(string path, long start, long end, FilePiece? previous)
    {
        this.path = path;
        this.start = start;
        this.end = end;
        this.previous = previous;
        scan = new(Scan);
    }

    public long LinesBefore => previous is null ? 0 : previous.LinesBefore + previous.scan.Value.Lines;

    public string ContentHash => scan.Value.Hash;

    /// <summary>Each piece starts after a line feed, at a place that no later byte decides.</summary>
    public static List<FilePiece> Cut(string path)
    {
        long length = new FileInfo(path).Length;
        var pieces = new List<FilePiece>();
        long start = 0;
        for (long near = LeastBytes; near + LeastLastBytes <= length; near += Math.Max(LeastBytes, (long)(Growth * near)))
        {
            if (NextLineStart(path, near, length) is { } next)
            {
                pieces.Add(new FilePiece(path, start, next, pieces.LastOrDefault()));
                start = next;
            }
        }

        pieces.Add(new FilePiece(path, start, length, pieces.LastOrDefault()));
        return pieces;
    }

    public Stream Open() => new Reader(path, start, end);

    private static long? NextLineStart(string path, long near, long length)
    {
        using var stream = new Reader(path, near, length);
        byte[] buffer = new byte[BufferBytes];
        var bytes = buffer.AsSpan(0, stream.Read(buffer));
        int end = bytes.IndexOf((byte)'\n');

        // Zero bytes mean UTF-16, where the byte of a line feed can be half of another letter.
        return end < 0 || bytes.Contains((byte)0) ? null : near + end + 1;
    }

    /// <summary>Counts as the parser does: a line ends at a line feed, at a carriage return, or at the two together.</summary>
    private static int CountLineEnds(ReadOnlySpan<byte> bytes, byte before)
    {
        int pairs = bytes.Count("\r\n"u8);
        if (before == '\r' && bytes[0] == '\n')
        {
            pairs++;
        }

        return bytes.Count((byte)'\n') + bytes.Count((byte)'\r') - pairs;
    }

    private (long Lines, string Hash) Scan()
    {
        using var stream = Open();
        byte[] buffer = new byte[BufferBytes];
        var hash = new XxHash128();
        long lines = 0;
        byte last = 0;
        int read = stream.Read(buffer);
        while (read > 0)
        {
            lines += CountLineEnds(buffer.AsSpan(0, read), last);
            last = buffer[read - 1];
            hash.Append(buffer.AsSpan(0, read));
            read = stream.Read(buffer);
        }

        return (lines, Convert.ToHexString(hash.GetCurrentHash()));
    }

    private sealed class Reader(string path, long start, long end) : ForwardStream
    {
        private readonly SafeFileHandle file = File.OpenHandle(path, share: FileShare.ReadWrite);
        private long position = start;

        public override int Read(Span<byte> buffer)
        {
            int read = RandomAccess.Read(file, buffer[..(int)Math.Min(buffer.Length, end - position)], position);
            position += read;
            return read;
        }

        protected override void Dispose(bool disposing)
        {
            file.Dispose();
            base.Dispose(disposing);
        }
    }
}
