using Momentum.Readers.Cells;
using Momentum.Readers.Files;
using Momentum.Readers.Formats;
using Momentum.Readers.Layouts;

namespace Momentum.Readers.Reading;

/// <summary>The files of one source, unpacked and recognised. Their sheets can be read until this is disposed of.</summary>
internal sealed class SourceFiles(Source source, ParallelOptions parallel, Warn warn) : IDisposable
{
    private readonly Unpacker unpacker = new(warn);

    /// <summary>What each sheet holds, in the order of the files' names.</summary>
    public List<SheetPart> Recognise(IReadOnlyList<FoundFile> files)
    {
        var sheets = new WorksheetChooser(source, warn).Choose(files.SelectMany(unpacker.Sheets));
        var parts = InOrder.Map(sheets, parallel, sheet => FileFormats.Read(SheetSample.Take(sheet, source, warn)));
        return [.. parts.SelectMany(each => each)];
    }

    /// <summary>The tables of dated rows, with what the tables beside them add. Descriptive ones come last.</summary>
    public List<Layout> Layouts(List<SheetPart> parts, List<RejectedRow> rejects)
    {
        if (parts.Find(part => part is MembershipTable) is { } members)
        {
            throw new InputException(
                members.Sheet.Name,
                "this is a table of index membership, not of prices. Take it out of path, and name it under [universe] as membership."
            );
        }

        var layouts = Characteristics.SetApart([.. parts.OfType<Layout>()]);
        RequireMappedColumns(layouts);
        if (new LinkedAccounts(source, rejects, warn).Layout(parts) is { } accounts)
        {
            layouts.Add(accounts);
        }

        return [.. layouts.OrderBy(layout => layout.IsDescriptive)];
    }

    public void Dispose() => unpacker.Dispose();

    private void RequireMappedColumns(List<Layout> layouts)
    {
        foreach (var (_, name) in source.Columns)
        {
            var headers = layouts.Select(layout => new Header(layout.Sheet, layout.Header));
            if (layouts.Count > 0 && !headers.Any(header => header.Has(Header.Key(name))))
            {
                throw headers.First().Lacks(name);
            }
        }
    }
}
