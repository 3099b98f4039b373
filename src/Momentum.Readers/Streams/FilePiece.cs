namespace Momentum.Readers.Streams;

/// <summary>A run of whole lines of a text file, so that several threads can read one large file.</summary>
internal sealed record FilePiece(string Path, long Start, long End, FilePiece? Previous = null)
{
    private const int LeastBytes = 4 << 20;
    private const int BufferBytes = 1 << 16;

    private readonly Lazy<long> linesBefore = new(() => Previous is null ? 0 : Previous.LinesBefore + Previous.CountLines());

    public long LinesBefore => linesBefore.Value;

    /// <summary>Pieces of about equal size, each starting after a line feed.</summary>
    public static List<FilePiece> Cut(string path, int most)
    {
        long length = new FileInfo(path).Length;
        long count = Math.Clamp(length / LeastBytes, 1, most);
        var pieces = new List<FilePiece>();
        long start = 0;
        for (int piece = 1; piece < count; piece++)
        {
            if (NextLineStart(path, length * piece / count, length) is { } next)
            {
                pieces.Add(new FilePiece(path, start, next, pieces.LastOrDefault()));
                start = next;
            }
        }

        pieces.Add(new FilePiece(path, start, length, pieces.LastOrDefault()));
        return pieces;
    }

    public Stream Open() => new Reader(this);

    private long CountLines()
    {
        using var stream = Open();
        byte[] buffer = new byte[BufferBytes];
        long lines = 0;
        int read = stream.Read(buffer);
        while (read > 0)
        {
            lines += buffer.AsSpan(0, read).Count((byte)'\n');
            read = stream.Read(buffer);
        }

        return lines;
    }

    private static long? NextLineStart(string path, long near, long length)
    {
        using var stream = new FilePiece(path, near, length).Open();
        byte[] buffer = new byte[BufferBytes];
        var bytes = buffer.AsSpan(0, stream.Read(buffer));
        int end = bytes.IndexOf((byte)'\n');

        // Zero bytes mean UTF-16, where the byte of a line feed can be half of another letter.
        return end < 0 || bytes.Contains((byte)0) ? null : near + end + 1;
    }

    private sealed class Reader(FilePiece piece) : ForwardStream
    {
        private readonly Microsoft.Win32.SafeHandles.SafeFileHandle file = File.OpenHandle(piece.Path, share: FileShare.ReadWrite);
        private long position = piece.Start;

        public override int Read(Span<byte> buffer)
        {
            int read = RandomAccess.Read(file, buffer[..(int)Math.Min(buffer.Length, piece.End - position)], position);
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
