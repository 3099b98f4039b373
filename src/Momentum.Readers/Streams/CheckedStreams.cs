using System.IO.Compression;
using System.IO.Hashing;

namespace Momentum.Readers.Streams;

/// <summary>A stream that is only read, front to back.</summary>
internal abstract class ForwardStream : Stream
{
    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public abstract override int Read(Span<byte> buffer);

    public override void Flush() { }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
}

/// <summary>Reads a zip entry and checks its checksum, which .NET does not.</summary>
internal sealed class ZipEntryReader(ZipArchiveEntry entry, Action release) : ForwardStream
{
    private readonly Crc32 checksum = new();
    private Stream? inner = Open(entry);

    public override int Read(Span<byte> buffer)
    {
        int read = inner!.Read(buffer);
        checksum.Append(buffer[..read]);
        if (read == 0 && !buffer.IsEmpty && checksum.GetCurrentHashAsUInt32() != entry.Crc32)
        {
            throw new InvalidDataException("its checksum is wrong");
        }

        return read;
    }

    protected override void Dispose(bool disposing)
    {
        if (inner is not null)
        {
            inner.Dispose();
            inner = null;
            release();
        }

        base.Dispose(disposing);
    }

    private static Stream Open(ZipArchiveEntry entry)
    {
        if (entry.IsEncrypted)
        {
            throw new InvalidDataException("it needs a password");
        }

        return entry.Open();
    }
}

/// <summary>Reads a gzip stream within the limit on unpacked size.</summary>
internal sealed class GzipReader(Stream packed, string name, long packedBytes) : ForwardStream
{
    private readonly GZipStream inner = new(packed, CompressionMode.Decompress);
    private long total;

    public override int Read(Span<byte> buffer)
    {
        int read = inner.Read(buffer);
        total += read;
        Limits.CheckUnpacked(name, total, packedBytes);
        return read;
    }

    protected override void Dispose(bool disposing)
    {
        inner.Dispose();
        base.Dispose(disposing);
    }
}
