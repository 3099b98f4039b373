namespace Momentum.Readers.Streams;

/// <summary>Bounds on input, far above any real export, so that a broken file is refused and does not fill the machine.</summary>
internal static class Limits
{
    /// <summary>Sep's own bound on a row.</summary>
    public const int LineLength = 1 << 24;

    public const int Columns = 200_000;
    public const int ArchiveEntries = 500_000;
    public const int ArchiveDepth = 3;
    public const int RejectedRows = 100_000;
    public const long UnpackedBytes = 256L << 30;

    /// <summary>Price files pack about 5 to 1, and Datastream's runs of NA up to about 100 to 1.</summary>
    public const int PackingRatio = 400;

    private const long AlwaysAllowedBytes = 32 << 20;

    public static void CheckUnpacked(string file, long unpacked, long packed)
    {
        if (unpacked > UnpackedBytes || unpacked > Math.Max(AlwaysAllowedBytes, PackingRatio * packed))
        {
            throw new InputException(
                file,
                $"this unpacks to more than the limit of {UnpackedBytes >> 30} GB or {PackingRatio} times its packed size. "
                    + "If it is real data, unpack it yourself first."
            );
        }
    }
}
