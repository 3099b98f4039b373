using Momentum.Readers.Cells;
using Momentum.Readers.Grids;
using Momentum.Readers.Layouts;

namespace Momentum.Readers.Formats;

/// <summary>Gives a share code from the flags by which CIZ describes a US common share.</summary>
internal sealed class CizShareFlags((int Column, string[] Common)[] flags) : RowRule
{
    private const int CommonShareCode = 11;
    private const int OtherShareCode = 0;

    private static readonly (string Name, string[] Common)[] All =
    [
        ("sharetype", ["NS"]),
        ("securitytype", ["EQTY"]),
        ("securitysubtype", ["COM"]),
        ("usincflg", ["Y"]),
        ("issuertype", ["ACOR", "CORP"]),
    ];

    public override Field[] Gives => [Field.ShareCode];

    public static CizShareFlags? Find(Header header)
    {
        var present = Array.FindAll(All, flag => header.Has(flag.Name));
        return present.Length == 0 ? null : new CizShareFlags([.. present.Select(flag => (header.Find(flag.Name)!.Value, flag.Common))]);
    }

    public int ShareCode(Row row) => flags.All(flag => IsOneOf(row[flag.Column], flag.Common)) ? CommonShareCode : OtherShareCode;

    public override string? Apply(Grid row, DateOnly date, RowValues values)
    {
        bool isCommon = true;
        foreach (var (column, common) in flags)
        {
            isCommon &= IsOneOf(row[column], common);
        }

        values[Field.ShareCode] = isCommon ? CommonShareCode : OtherShareCode;
        return null;
    }

    private static bool IsOneOf(ReadOnlySpan<char> text, string[] words)
    {
        foreach (string word in words)
        {
            if (text.Equals(word, StringComparison.OrdinalIgnoreCase))
            {
                return true;
            }
        }

        return false;
    }
}
