using OxyPlot;

namespace Momentum.Stages.Reporting.Charts;

/// <summary>Estimates the size of text in Arial, and draws nothing. OxyPlot's own estimate runs short, so that legends overlap.</summary>
internal sealed class TextMeasurer : RenderContextBase
{
    /// <summary>Where the Chinese, Japanese and Korean scripts begin.</summary>
    private const char FirstFullWidthLetter = '\u2E80';

    /// <summary>A system without Arial may show a wider font, and a legend is clipped to the room that it was given.</summary>
    private const double WiderFont = 1.1;

    public override int ClipCount => 0;

    public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
        new(WiderFont * fontSize * (fontWeight > FontWeights.Normal ? 1.08 : 1) * text.Sum(Ems), 1.2 * fontSize);

    public override void DrawLine(
        IList<ScreenPoint> points,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[] dashArray,
        LineJoin lineJoin
    )
    { }

    public override void DrawPolygon(
        IList<ScreenPoint> points,
        OxyColor fill,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[] dashArray,
        LineJoin lineJoin
    )
    { }

    public override void DrawText(
        ScreenPoint p,
        string text,
        OxyColor fill,
        string fontFamily,
        double fontSize,
        double fontWeight,
        double rotation,
        HorizontalAlignment horizontalAlignment,
        VerticalAlignment verticalAlignment,
        OxySize? maxSize
    )
    { }

    public override void PushClip(OxyRect clippingRectangle) { }

    public override void PopClip() { }

    private static double Ems(char letter) =>
        letter switch
        {
            'i' or 'j' or 'l' or 'f' or 't' or 'r' or 'I' or ' ' or '.' or ',' or '/' or '(' or ')' or '-' => 0.33,
            'm' or 'w' or 'M' or 'W' or '%' => 0.9,
            >= FirstFullWidthLetter => 1,
            _ when char.IsUpper(letter) => 0.73,
            _ => 0.56,
        };
}
