using System.Collections.Concurrent;
using System.IO.Compression;
using Momentum.Readers.Grids;

namespace Momentum.Readers.Files;

/// <summary>Finds the sheets inside a file. It goes by the first bytes and not by the extension, which people change.</summary>
internal sealed class Unpacker(Warn warn) : IDisposable
{
    private readonly ConcurrentBag<IDisposable> archives = [];
    private readonly ConcurrentBag<string> extracted = [];

    public IEnumerable<Sheet> Sheets(FoundFile file) =>
        Sheets(new Content(file.Name, file.Path, () => OpenFile(file.Path), new FileInfo(file.Path).Length), depth: 0);

    /// <summary>Turns the errors of a damaged archive, workbook or disk into one that names the file.</summary>
    public static T Guarded<T>(string file, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error)
            when (error
                    is InvalidDataException
                        or EndOfStreamException
                        or System.Xml.XmlException
                        or ExcelDataReader.Exceptions.ExcelReaderException
                        or Warehouse.WarehouseException
            )
        {
            throw new InputException(
                file,
                $"the file is damaged, encrypted or cut short ({error.Message.Split('\n')[0].TrimEnd('.')}). Export or download it again."
            );
        }
    }

    public void Dispose()
    {
        archives.ToList().ForEach(archive => archive.Dispose());
        extracted.ToList().ForEach(File.Delete);
    }

    private static FileStream OpenFile(string path) =>
        new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, 1 << 16, FileOptions.SequentialScan);

    private List<Sheet> Sheets(Content content, int depth) => Guarded(content.Name, () =>
        {
            if (depth > Limits.ArchiveDepth)
            {
                throw new InputException(content.Name, $"archives are nested more than {Limits.ArchiveDepth} deep. Unpack them first.");
            }

            byte[] magic = new byte[4];
            using (var stream = content.Open())
            {
                stream.ReadAtLeast(magic, magic.Length, throwOnEndOfStream: false);
            }

            return magic switch
            {
                [0x1F, 0x8B, ..] => Sheets(
                    content with
                    {
                        Path = null,
                        Open = () => new GzipReader(content.Open(), content.Name, content.PackedBytes),
                    },
                    depth + 1
                ),
                [(byte)'P', (byte)'K', 3 or 5, 4 or 6] => Archive(content.Name, OnDisk(content), depth),
                [(byte)'P', (byte)'A', (byte)'R', (byte)'1'] => [ParquetGrid.Sheet(content.Name, OnDisk(content), warn)],
                [0xD0, 0xCF, 0x11, 0xE0] => WorkbookGrid.Sheets(content.Name, OnDisk(content)),
                _ => [DelimitedGrid.Sheet(content.Name, content.Open, content.Path)],
            };
        });

    private List<Sheet> Archive(string name, string path, int depth)
    {
        var idle = new ConcurrentBag<ZipArchive>();
        ZipArchive Borrow()
        {
            if (!idle.TryTake(out var archive))
            {
                archives.Add(archive = ZipFile.OpenRead(path));
            }

            return archive;
        }

        var entries = Borrow().Entries;
        Limits.CheckUnpacked(name, entries.Sum(entry => Math.Min(entry.Length, Limits.UnpackedBytes + 1)), new FileInfo(path).Length);
        if (entries.Count > Limits.ArchiveEntries)
        {
            throw new InputException(
                name,
                $"the archive holds more than {Limits.ArchiveEntries:N0} files, which is the limit. Join them into one long table."
            );
        }

        if (entries.Any(entry => entry.FullName.StartsWith("xl/workbook.", StringComparison.OrdinalIgnoreCase)))
        {
            return WorkbookGrid.Sheets(name, path);
        }

        var files = entries
            .Index()
            .Where(each => each.Item.Name.Length > 0 && !FileFinder.IsClutter(each.Item.FullName))
            .ToLookup(each => FileFinder.LooksLikeData(each.Item.FullName));
        if (files[false].Any())
        {
            warn(
                WarningKind.PassedOver,
                $"{name}: passed over {Words.Count(files[false].Count(), "file")} of no table format, such as {files[false].First().Item.FullName}."
            );
        }

        // A ZipArchive serves one reader at a time, so each open entry borrows one.
        Stream Open(int index)
        {
            var archive = Borrow();
            return new ZipEntryReader(archive.Entries[index], () => idle.Add(archive));
        }

        return
        [
            .. files[true]
                .OrderBy(each => each.Item.FullName, StringComparer.Ordinal)
                .SelectMany(each =>
                    Sheets(new Content($"{name}/{each.Item.FullName}", null, () => Open(each.Index), each.Item.CompressedLength), depth + 1)
                ),
        ];
    }

    /// <summary>Zip, workbook and Parquet readers must seek, so one inside an archive is copied out first.</summary>
    private string OnDisk(Content content)
    {
        if (content.Path is not null)
        {
            return content.Path;
        }

        string path = Path.GetTempFileName();
        extracted.Add(path);
        using var source = content.Open();
        using var copy = File.Create(path);
        source.CopyTo(copy);
        return path;
    }

    private sealed record Content(string Name, string? Path, Func<Stream> Open, long PackedBytes);
}
