namespace Toeplitz.MultipleTesting.Thresholds;

/// <summary>
/// From the greatest depth, and so the smallest p, to the least; and the degree of the polynomial there.
/// </summary>
internal sealed record PanelRange(double Top, double Bottom, int Degree);

/// <summary>
/// The log of a family's worth over a range of depths ln(−ln p), in which it is smooth, as the polynomial through its
/// values at Chebyshev points. Neighbouring panels share a point.
/// </summary>
internal sealed class WorthPanel
{
    private readonly double[] _depths;
    private readonly double[] _logWorths;

    /// <param name="range">The depths.</param>
    /// <param name="above">The panel that ends where this begins, if there is one.</param>
    /// <param name="worth">The worth at a p-value; called from several threads.</param>
    public WorthPanel(PanelRange range, WorthPanel? above, Func<double, double> worth)
    {
        (double top, double bottom, int degree) = range;
        (_depths, _logWorths) = (new double[degree + 1], new double[degree + 1]);
        for (int i = 0; i <= degree; i++)
        {
            _depths[i] = double.Lerp(top, bottom, (1 - double.CosPi((double)i / degree)) / 2);
        }

        int known = above is null ? 0 : 1;
        _logWorths[0] = above?._logWorths[^1] ?? 0;
        Workers.For(degree + 1 - known, i => _logWorths[known + i] = Math.Log(worth(PValue(_depths[known + i]))));
    }

    public double Top => _depths[0];

    public double Bottom => _depths[^1];

    public static double Depth(double pValue) => Math.Log(Math.Abs(Math.Log(pValue)));

    public static double PValue(double depth) => Math.Exp(-Math.Exp(depth));

    /// <summary>By the barycentric formula.</summary>
    [MethodImpl(Kernel)]
    public double LogWorth(double depth)
    {
        double sum = 0, total = 0;
        for (int i = 0; i < _depths.Length; i++)
        {
            if (depth == _depths[i])
            {
                return _logWorths[i];
            }

            double sign = int.IsEvenInteger(i) ? 1 : -1;
            double weight = (i == 0 || i == _depths.Length - 1 ? sign / 2 : sign) / (depth - _depths[i]);
            sum += weight * _logWorths[i];
            total += weight;
        }

        return sum / total;
    }
}
