using System.Xml;
using ExcelDataReader.Exceptions;
using Momentum.Warehouse;

namespace Momentum.Readers.Streams;

internal static class DamagedFiles
{
    /// <summary>Turns the errors of a damaged archive, workbook or disk into one that names the file.</summary>
    public static T Guard<T>(string file, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (IsDamage(error))
        {
            string cause = error.Message.Split('\n')[0].TrimEnd('.');
            throw new InputException(file, $"the file is damaged, encrypted or cut short ({cause}). Export or download it again.");
        }
    }

    private static bool IsDamage(Exception error) =>
        error is InvalidDataException or EndOfStreamException or XmlException or ExcelReaderException or WarehouseException;
}
