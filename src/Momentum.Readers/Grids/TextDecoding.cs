using System.Text;

namespace Momentum.Readers.Grids;

/// <summary>The encodings that text files are read in. <see cref="EncodingFinder"/> chooses among them.</summary>
internal static class TextDecoding
{
    static TextDecoding() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <summary>Getting it also registers the code pages, which the workbook reader needs.</summary>
    public static Encoding Windows1252 => Encoding.GetEncoding(1252);

    public static Encoding CodePage(int number) => Encoding.GetEncoding(number);

    /// <summary>The encoding that a study names, also in Python's spellings such as cp949 and utf_8.</summary>
    public static Encoding? Of(Source source)
    {
        if (source.Encoding is not { } name)
        {
            return null;
        }

        try
        {
            bool isNumbered = name.StartsWith("cp", StringComparison.OrdinalIgnoreCase) && name[2..].All(char.IsAsciiDigit);
            return isNumbered && int.TryParse(name[2..], out int number) ? CodePage(number) : Encoding.GetEncoding(name.Replace('_', '-'));
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw new InputException(
                source.Place,
                $"there is no encoding \"{name}\". Give one such as \"utf-8\", \"windows-1250\", \"gbk\", \"shift_jis\" or \"cp949\"."
            );
        }
    }

    /// <summary>UTF-16 by its zero bytes, else UTF-8. A byte-order mark is left to the reader of the text.</summary>
    public static Encoding Detect(ReadOnlySpan<byte> start) =>
        start switch
        {
            [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
            [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => Encoding.GetEncoding("utf-8", EncoderFallback.ExceptionFallback, new Windows1252Fallback()),
        };

    /// <summary>Bytes that are not UTF-8 are read as Windows-1252, wherever in the file the first one comes.</summary>
    private sealed class Windows1252Fallback : DecoderFallback
    {
        public override int MaxCharCount => 3;

        public override DecoderFallbackBuffer CreateFallbackBuffer() => new Buffer();

        private sealed class Buffer : DecoderFallbackBuffer
        {
            private string text = "";
            private int position;

            public override int Remaining => text.Length - position;

            public override bool Fallback(byte[] bytesUnknown, int index)
            {
                text = Windows1252.GetString(bytesUnknown);
                position = 0;
                return true;
            }

            public override char GetNextChar() => position < text.Length ? text[position++] : '\0';

            public override bool MovePrevious()
            {
                if (position == 0)
                {
                    return false;
                }

                position--;
                return true;
            }
        }
    }
}
