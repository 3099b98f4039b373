using CsCheck;
using Momentum.Readers.Cells;

namespace Momentum.Tests.Ingest;

public class CellTests
{
    [Theory]
    [InlineData("1,720.80", DecimalMark.Point, 1720.8)]
    [InlineData("1.720,80", DecimalMark.Comma, 1720.8)]
    [InlineData("1 720,80 €", DecimalMark.Comma, 1720.8)]
    [InlineData("1'720.80", DecimalMark.Point, 1720.8)]
    [InlineData("$318.89", DecimalMark.Point, 318.89)]
    [InlineData("-$3.5", DecimalMark.Point, -3.5)]
    [InlineData("(2.5%)", DecimalMark.Point, -0.025)]
    [InlineData("−1,5E-3", DecimalMark.Comma, -0.0015)]
    [InlineData("+.5", DecimalMark.Point, 0.5)]
    [InlineData("24.347171783447266", DecimalMark.Point, 24.347171783447266)]
    public void NumberText_Spellings_AreRead(string text, DecimalMark mark, double expected) =>
        Assert.Equal((true, expected), (NumberText.TryParse(text, mark, out double value, out _), value));

    [Theory]
    [InlineData("1,5")]
    [InlineData("0,123")]
    [InlineData("1.2.3")]
    [InlineData("12 3")]
    [InlineData("1e999")]
    [InlineData("Infinity")]
    [InlineData("173.22K")]
    public void NumberText_NoNumberWithAPoint_IsRefused(string text) =>
        Assert.False(NumberText.TryParse(text, DecimalMark.Point, out _, out _));

    [Fact]
    public void NumberText_AnyDecimal_MatchesTheFrameworkToTheBit() =>
        Assert.All(
            Gen.Select(Gen.Long[-999_999_999_999_999_999, 999_999_999_999_999_999], Gen.Int[0, 18], Gen.Int[0, 17]).Seeded(20_000),
            each =>
            {
                string text = $"{(decimal)(each.Item1 / (long)Math.Pow(10, each.Item3)) / (decimal)Math.Pow(10, each.Item2)}";
                Assert.Equal((true, double.Parse(text)), (NumberText.TryParse(text, DecimalMark.Point, out double value, out _), value));
            }
        );

    [Theory]
    [InlineData("2000-01-31")]
    [InlineData("20000131")]
    [InlineData("200001")]
    [InlineData("2000-01")]
    [InlineData("2000m1")]
    [InlineData("2000/1/31")]
    [InlineData("31JAN2000")]
    [InlineData("31-Jan-00")]
    [InlineData("Jan 31, 2000")]
    [InlineData("Monday, 31st January 2000")]
    [InlineData("Jan 2000")]
    [InlineData("01/31/2000")]
    [InlineData("31.01.2000")]
    [InlineData("2000-01-31 23:00:00-05:00")]
    [InlineData("2000-01-31T00:00:00+09:00")]
    [InlineData("1/31/2000 4:00 PM")]
    public void DateText_Spellings_AreRead(string text) => Assert.Equal(new DateOnly(2000, 1, 31), DateText.Parse(text, null));

    [Theory]
    [InlineData("01/02/2000")]
    [InlineData("2000-02-30")]
    [InlineData("36556")]
    [InlineData("2000")]
    [InlineData("2000.1")]
    public void DateText_DoubtfulOrImpossible_IsNotGuessed(string text) => Assert.Null(DateText.Parse(text, null));

    [Fact]
    public void Parsers_AnyText_NeverThrow() =>
        Assert.All(Gen.Char["0123456789-/.,: TZmJanFebe%()$'+\u00A0\u2212٣"].Array[0, 22].Seeded(50_000), letters =>
        {
            Assert.True(DateText.Parse(letters, DateOrder.DayFirst) is null or { Year: >= DateText.FirstYear and <= DateText.LastYear });
            Assert.True(!NumberText.TryParse(letters, DecimalMark.Comma, out double value, out _) || double.IsFinite(value));
        });
}
