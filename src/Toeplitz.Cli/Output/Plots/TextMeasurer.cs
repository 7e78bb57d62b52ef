using OxyPlot;

namespace Toeplitz.Cli.Output.Plots;

/// <summary>Estimates the room that text takes. The viewer chooses the font, so the estimate suits a wide one.</summary>
internal sealed class TextMeasurer : RenderContextBase
{
    private const double WidthPerCharacter = 0.62;
    private const double LineHeight = 1.15;

    public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
        new((text?.Length ?? 0) * WidthPerCharacter * fontSize, LineHeight * fontSize);

    public override int ClipCount => 0;

    public override void PushClip(OxyRect clippingRectangle) => throw OnlyMeasures();

    public override void PopClip() => throw OnlyMeasures();

    public override void DrawLine(IList<ScreenPoint> points, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode,
        double[] dashArray, LineJoin lineJoin) =>
        throw OnlyMeasures();

    public override void DrawPolygon(IList<ScreenPoint> points, OxyColor fill, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode,
        double[] dashArray, LineJoin lineJoin) =>
        throw OnlyMeasures();

    public override void DrawText(
        ScreenPoint p, string text, OxyColor fill, string fontFamily, double fontSize, double fontWeight, double rotate, HorizontalAlignment halign,
        VerticalAlignment valign, OxySize? maxSize) =>
        throw OnlyMeasures();

    private static NotSupportedException OnlyMeasures() => new("This context only measures text.");
}
