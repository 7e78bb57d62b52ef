using System.Globalization;
using OxyPlot;
using OxyPlot.Axes;

namespace Toeplitz.Cli.Output.Plots;

/// <summary>
/// An axis whose data is first mapped to moderate numbers, by a logarithm or a power of ten,
/// because OxyPlot's own axes fail on constant, huge and tiny values.
/// </summary>
internal sealed class ScaledAxis : LinearAxis
{
    private const double Margin = 0.04;

    private readonly bool _isLogarithmic;
    private readonly double _unit = 1;
    private readonly bool _isWhole = true;

    public ScaledAxis(AxisPosition position, string label, AxisScale scale, IEnumerable<double[]> data, bool fromZero = false)
    {
        double least = double.MaxValue, leastPositive = double.MaxValue, most = double.MinValue;
        foreach (double[] values in data)
        {
            foreach (double value in values)
            {
                least = Math.Min(least, double.IsFinite(value) ? value : throw new NotFiniteException());
                leastPositive = value > 0 ? Math.Min(leastPositive, value) : leastPositive;
                most = Math.Max(most, value);
                _isWhole &= double.IsInteger(value);
            }
        }

        (least, most) = fromZero || least > most ? (Math.Min(least, 0), Math.Max(most, 0)) : (least, most);
        _isLogarithmic = scale == AxisScale.Logarithmic ? most / 5 >= leastPositive : scale == AxisScale.Automatic && least > 0 && most / 100 > least;
        double magnitude = Math.Max(Math.Abs(least), Math.Abs(most));
        if (_isLogarithmic)
        {
            label += least > 0 ? "" : least == 0 ? " (zeros left out)" : " (positive values only)";
            least = leastPositive;
        }
        else if (magnitude is >= 1e7 or (> 0 and < 1e-3))
        {
            int exponent = Math.Max(-307, (int)Math.Floor(Math.Log10(magnitude)));
            _unit = Math.Pow(10, exponent);
            _isWhole = false;
            label += $" (in units of 1e{exponent})";
        }

        double low = Map(least), high = Map(most), size = Math.Max(Math.Abs(low), Math.Abs(high));
        double margin = high - low > 1e-9 * size ? Margin * (high - low) : size > 0 && !_isWhole ? size / 10 : Math.Max(1, size / 10);
        (Minimum, Maximum) = (fromZero && low == 0 ? 0 : low - margin, high + margin);
        (Position, Title, AxisTitleDistance) = (position, label, position == AxisPosition.Left ? 20 : 8);
        (MajorGridlineStyle, MajorGridlineColor) = (LineStyle.Solid, OxyColor.FromRgb(228, 228, 228));
        MinimumMajorStep = MinimumMinorStep = _isWhole && !_isLogarithmic ? 1 : 0;
        IntervalLength = position == AxisPosition.Bottom ? 80 : 45;
    }

    /// <summary>Where a value lies on the axis; NaN if it has no place there.</summary>
    public double Map(double value) => !_isLogarithmic ? value / _unit : value > 0 ? Math.Log10(value) : double.NaN;

    public override void GetTickValues(out IList<double> majorLabelValues, out IList<double> majorTickValues, out IList<double> minorTickValues)
    {
        if (!_isLogarithmic)
        {
            base.GetTickValues(out majorLabelValues, out majorTickValues, out minorTickValues);
            return;
        }

        double decades = Maximum - Minimum;
        int stride = (int)Math.Ceiling(decades / 8);
        majorLabelValues = majorTickValues = [];
        minorTickValues = [];
        for (int decade = (int)Math.Floor(Minimum); decade <= Maximum; decade++)
        {
            for (int digit = 1; digit <= (stride == 1 ? 9 : 1); digit++)
            {
                double at = decade + Math.Log10(digit);
                bool isMajor = digit == 1 ? decade % stride == 0 : decades < 2.5 && digit is 2 or 5;
                if (at >= Minimum && at <= Maximum && (isMajor || stride <= 4))
                {
                    (isMajor ? majorTickValues : minorTickValues).Add(at);
                }
            }
        }
    }

    protected override string FormatValueOverride(double x)
    {
        if (!_isLogarithmic)
        {
            return (Math.Abs(x) < 1e-9 * (Maximum - Minimum) ? 0 : x)
                .ToString("0.############", CultureInfo.InvariantCulture);
        }

        // The whole axis decides, so that 0.001 never stands beside 1e-4.
        bool fitsInDecimals = Minimum > -4 && Maximum < 5;
        int decade = (int)Math.Floor(x + 1e-9);
        return fitsInDecimals
            ? Math.Pow(10, x).ToString("0.####", CultureInfo.InvariantCulture)
            : $"{Math.Round(Math.Pow(10, x - decade))}e{decade}";
    }
}
