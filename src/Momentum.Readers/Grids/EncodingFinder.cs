using System.Text;
using System.Text.Unicode;

namespace Momentum.Readers.Grids;

/// <summary>Decides a text file's encoding. A header is too short for statistics, so a code page is known by the names it spells.</summary>
/// <param name="stated">What the study says.</param>
/// <param name="isColumnName">Whether a cell is one of the usual names of a column.</param>
/// <param name="warn">Told of text that is likely to be garbled.</param>
internal sealed class EncodingFinder(Encoding? stated, Func<string, bool> isColumnName, Warn warn)
{
    /// <summary>Western, Central European, simplified and traditional Chinese, Korean, and two Japanese. The first wins a tie.</summary>
    private static readonly int[] CodePages = [1252, 1250, 54936, 950, 949, 932, 51932];

    public Encoding Find(string name, byte[] start)
    {
        var wholeLines = start.AsSpan(0, start.AsSpan().LastIndexOfAny((byte)'\n', (byte)'\r') + 1);
        bool isUnicode = Utf8.IsValid(wholeLines) || start.Contains((byte)0);
        if (stated is not null || isUnicode)
        {
            return stated ?? TextDecoding.Detect(start);
        }

        int best = CodePages.MaxBy(page => CountNames(TextDecoding.CodePage(page).GetString(start)));
        if (best != CodePages[0])
        {
            return TextDecoding.CodePage(best);
        }

        if (HasForeignWord(start))
        {
            warn(
                WarningKind.Names,
                $"{name}: the text is neither UTF-8 nor Western European, so names may be garbled. "
                    + "Set its encoding, as in encoding = \"gbk\", \"big5\", \"shift_jis\", \"cp949\" or \"windows-1251\"."
            );
        }

        return TextDecoding.Detect(start);
    }

    /// <summary>No Western word has four accented letters in a row.</summary>
    private static bool HasForeignWord(byte[] bytes)
    {
        int run = 0;
        foreach (byte letter in bytes)
        {
            run = letter >= 0x80 ? run + 1 : 0;
            if (run == 4)
            {
                return true;
            }
        }

        return false;
    }

    private int CountNames(string text)
    {
        var cells = text.Split('\n', '\r').Take(20).SelectMany(line => line.Split(',', ';', '\t', '|'));
        return cells.Count(cell => !Ascii.IsValid(cell) && cell.Any(char.IsLetter) && isColumnName(cell));
    }
}
