using System.Runtime.CompilerServices;
using OxyPlot;

namespace Toeplitz.Cli.Output.Plots;

/// <summary>Lays a plot's panels out on a white page, as SVG.</summary>
internal static class SvgPlot
{
    private const int Width = 960;

    /// <summary>The caption, if any, stands under the title. Inlining this would load OxyPlot in runs that draw nothing.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static byte[] Render(Plot plot, string? caption)
    {
        int columns = Math.Min(plot.Panels.Length, 2), extraCells = plot.FirstIsWide ? columns - 1 : 0;
        int rows = (plot.Panels.Length + extraCells + columns - 1) / columns;
        int top = caption is null ? 44 : 64, panelWidth = Width / columns, panelHeight = columns == 1 ? 520 : 380;
        int height = top + (rows * panelHeight);
        using var stream = new MemoryStream();
        using (var page = new SvgRenderContext(
            stream, Width, height, true, new TextMeasurer(), OxyColors.White, useVerticalTextAlignmentWorkaround: true))
        {
            DrawHeading(page, PanelModel.Literal(plot.Title, 88), y: 12, size: 17, FontWeights.Bold);
            if (caption is not null)
            {
                DrawHeading(page, PanelModel.Literal(caption, 140), y: 40, size: 12, FontWeights.Normal);
            }

            for (int i = 0; i < plot.Panels.Length; i++)
            {
                int cell = i == 0 ? 0 : i + extraCells, width = i == 0 && plot.FirstIsWide ? Width : panelWidth;
                PlotModel model = PanelModel.Of(plot.Panels[i], width);
                ((IPlotModel)model).Update(true);
                ((IPlotModel)model).Render(
                    page,
                    new OxyRect(cell % columns * panelWidth, top + (cell / columns * panelHeight), width, panelHeight));

                // OxyPlot would draw the stack trace into the picture.
                if (model.GetLastPlotException() is { } error)
                {
                    throw new OutputException($"--plot: these values cannot be drawn. {error.Message}");
                }
            }

            page.Complete();
            page.Flush();
        }

        return stream.ToArray();
    }

    private static void DrawHeading(SvgRenderContext page, string text, double y, double size, double weight) => page.DrawText(
        new ScreenPoint(Width / 2, y), text, OxyColors.Black, PanelModel.Font, size, weight, 0, HorizontalAlignment.Center, VerticalAlignment.Top,
        null);
}
