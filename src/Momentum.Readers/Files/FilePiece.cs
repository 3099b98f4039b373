namespace Momentum.Readers.Files;

/// <summary>A run of whole lines of a text file, so that several threads can read one large file.</summary>
internal sealed record FilePiece(string Path, long Start, long End)
{
    private const int LeastBytes = 4 << 20,
        BufferBytes = 1 << 16;

    /// <summary>Pieces of about equal size, each starting after a line feed.</summary>
    public static List<FilePiece> Cut(string path, int most)
    {
        long length = new FileInfo(path).Length,
            count = Math.Clamp(length / LeastBytes, 1, most);
        var starts = new List<long> { 0 };
        byte[] buffer = new byte[count > 1 ? BufferBytes : 0];
        for (int piece = 1; piece < count; piece++)
        {
            long near = length * piece / count;
            using var stream = new FilePiece(path, near, length).Open();
            var bytes = buffer.AsSpan(0, stream.Read(buffer));

            // Zero bytes mean UTF-16, where the byte of a line feed can be half of another letter.
            if (bytes.IndexOf((byte)'\n') is >= 0 and var end && !bytes.Contains((byte)0))
            {
                starts.Add(near + end + 1);
            }
        }

        return [.. starts.Zip([.. starts.Skip(1), length], (start, end) => new FilePiece(path, start, end))];
    }

    public Stream Open() => new Reader(this);

    public long LinesBefore()
    {
        using var earlier = new FilePiece(Path, 0, Start).Open();
        var (buffer, lines) = (new byte[Start > 0 ? BufferBytes : 0], 0L);
        for (int read; (read = earlier.Read(buffer)) > 0;)
        {
            lines += buffer.AsSpan(0, read).Count((byte)'\n');
        }

        return lines;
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
