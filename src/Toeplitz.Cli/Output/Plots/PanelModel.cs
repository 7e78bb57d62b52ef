using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace Toeplitz.Cli.Output.Plots;

/// <summary>Turns a panel into OxyPlot's model of it.</summary>
internal static class PanelModel
{
    public const string Font = "Helvetica, Arial, sans-serif";

    private const int MostCategories = 60;
    private const int MostMarkers = 40;
    private const double PixelsPerLetter = 9.6;
    private const string BandFill = "#C9D8F2";

    // In the order of Pen.
    private static readonly (string Colour, double[]? Dashes, MarkerType Marker)[] Pens =
    [
        ("#000000", null, MarkerType.Circle),
        ("#1546C8", [1, 1.5], MarkerType.Square),
        ("#D62728", [5, 2, 1, 2], MarkerType.Triangle),
        ("#2A9147", [9, 2], MarkerType.Diamond),
        ("#E08A00", [5, 1.5, 1, 1.5, 1, 1.5], MarkerType.Cross),
        ("#000000", [4, 3], MarkerType.Plus),
    ];

    // From dark to light, so that they differ in grey.
    private static readonly string[] Fills = ["#14213D", "#2F62B0", "#E0782F", "#9CCB9A", "#FFF3C4", "#FFFFFF"];

    public static PlotModel Of(Panel panel, int width)
    {
        var model = new PlotModel
        {
            Title = panel.Title is null ? null : Literal(panel.Title),
            TitleFontSize = 14,
            TitlePadding = 2,
            DefaultFont = Font,
            Padding = new OxyThickness(14, 8, 24, 10),
        };
        model.Legends.Add(new Legend
        {
            LegendPlacement = LegendPlacement.Outside,
            LegendPosition = LegendPosition.BottomCenter,
            LegendOrientation = LegendOrientation.Horizontal,
            LegendSymbolLength = panel.Bars.Length > 0 ? 16 : 28,
            LegendItemSpacing = 4,
            LegendFontSize = 11,
            LegendPadding = 2,
            LegendMargin = 2,
        });
        if (panel.Bars.Length > 0)
        {
            AddBars(model, panel, width);
        }
        else
        {
            AddLines(model, panel, width);
        }

        model.IsLegendVisible = model.Series.Count(series => series.Title is not null) > 1;
        SmoothEdges(model);
        return model;
    }

    /// <summary>Makes text safe, and parts the pairs that OxyPlot reads as subscripts and superscripts by an invisible character.</summary>
    public static string Literal(string text, int longest = 110) =>
        Wording.Shorten(SafeText.Escape(text), longest).Replace("_{", "_\u2060{").Replace("^{", "^\u2060{");

    // Lines that snap to whole pixels vanish when the figure is scaled down.
    private static void SmoothEdges(PlotModel model)
    {
        model.EdgeRenderingMode = EdgeRenderingMode.PreferGeometricAccuracy;
        foreach (PlotElement element in model.Axes.Concat<PlotElement>(model.Series).Concat(model.Legends))
        {
            element.EdgeRenderingMode = model.EdgeRenderingMode;
        }
    }

    private static void AddLines(PlotModel model, Panel panel, int width)
    {
        Line[] curves = [.. panel.Lines, .. panel.Bands.SelectMany(Edges)];
        var x = new ScaledAxis(
            AxisPosition.Bottom, Literal(panel.XLabel), panel.XScale,
            curves.Select(line => line.X ?? [1, line.Y.Length]));
        var y = new ScaledAxis(
            AxisPosition.Left, Literal(panel.YLabel), panel.YScale, curves.Select(line => line.Present));
        model.Axes.Add(x);
        model.Axes.Add(y);
        foreach (Band band in panel.Bands)
        {
            OxyColor shade = OxyColor.Parse(BandFill);
            var area = new AreaSeries
            {
                Title = Literal(band.Name, 40),
                Fill = shade,
                Color = shade,
                Color2 = shade,
                StrokeThickness = 1,
            };
            AddPoints(area.Points, Edges(band)[0], x, y, width);
            AddPoints(area.Points2, Edges(band)[1], x, y, width);
            model.Series.Add(area);
        }

        foreach (Line line in panel.Lines)
        {
            (string colour, double[]? dashes, MarkerType marker) =
                Pens[(int?)line.Pen ?? ((model.Series.Count - panel.Bands.Length) % Pens.Length)];
            var series = new LineSeries
            {
                Title = Literal(line.Name, 40),
                Color = OxyColor.Parse(colour),
                StrokeThickness = 1.8,
                LineStyle = LineStyle.Solid,
                Dashes = dashes,
                MarkerType = line.Y.Length <= MostMarkers ? marker : MarkerType.None,
                MarkerFill = OxyColor.Parse(colour),
                MarkerStroke = OxyColor.Parse(colour),
            };
            AddPoints(series.Points, line, x, y, width);
            model.Series.Add(series);
        }
    }

    private static Line[] Edges(Band band) => [new(band.Name, band.Upper, band.X), new(band.Name, band.Lower, band.X)];

    // Keeps the least and the greatest value in each column of pixels, which looks the same as keeping all.
    private static void AddPoints(List<DataPoint> points, Line line, ScaledAxis x, ScaledAxis y, int width)
    {
        double[] values = line.Y;
        double pixelsPerUnit = width / (x.Maximum - x.Minimum);
        for (int start = 0, end; start < values.Length; start = end)
        {
            int pixel = Pixel(start), least = start, most = start;
            for (end = start + 1; end < values.Length && Pixel(end) == pixel; end++)
            {
                least = values[end] < values[least] ? end : least;
                most = values[end] >= values[most] ? end : most;
            }

            Add(Math.Min(least, most));
            if (least != most)
            {
                Add(Math.Max(least, most));
            }
        }

        double Place(int i) => x.Map(line.X?[i] ?? i + 1);
        int Pixel(int i) => (int)((Place(i) - x.Minimum) * pixelsPerUnit);
        void Add(int i) => points.Add(new DataPoint(Place(i), y.Map(values[i])));
    }

    private static void AddBars(PlotModel model, Panel panel, int panelWidth)
    {
        const double GroupWidth = 0.8;
        int count = Math.Min(panel.Categories.Length, MostCategories);
        string[] names = Array.ConvertAll(panel.Categories[..count], name => Literal(name, 16));
        var y = new ScaledAxis(AxisPosition.Left, Literal(panel.YLabel), panel.YScale, panel.Bars.Select(bars => bars.Heights[..count]),
            fromZero: panel.YScale == AxisScale.Linear);
        var x = new CategoryAxis
        {
            Position = AxisPosition.Bottom,
            Title = Literal(panel.XLabel)
                + (count < panel.Categories.Length
                    ? $" (the first {count} of {Wording.Count(panel.Categories.Length)})"
                    : ""),
            Minimum = -0.5,
            Maximum = count - 0.5,
            Angle = count * (names.Max(name => name.Length) + 1) * PixelsPerLetter > panelWidth ? -90 : 0,
            AxisTitleDistance = 10,
        };
        x.Labels.AddRange(names);
        model.Axes.Add(x);
        model.Axes.Add(y);
        double width = GroupWidth / panel.Bars.Length, floor = double.IsNaN(y.Map(0)) ? y.Minimum : Math.Max(0, y.Minimum);
        foreach (Bars bars in panel.Bars)
        {
            var series = new RectangleBarSeries
            {
                Title = Literal(bars.Name, 40),
                FillColor = OxyColor.Parse(Fills[model.Series.Count % Fills.Length]),
                StrokeThickness = 0.5,
                LabelFormatString = null,
            };
            for (int i = 0; i < count; i++)
            {
                double left = i - (GroupWidth / 2) + (model.Series.Count * width), top = y.Map(bars.Heights[i]);
                series.Items.Add(new RectangleBarItem(left, floor, left + width, double.IsNaN(top) ? floor : top));
            }

            model.Series.Add(series);
        }
    }
}
