namespace Toeplitz.Matrices;

/// <summary>
/// The Matérn correlation for any smoothness ν. It is the mean of exp(−m²/(2L²·G)) over a gamma variable G of mean 1
/// and shape ν, and the trapezoid rule in z = log G makes that a short sum of positive terms, exact to rounding.
/// </summary>
internal sealed unsafe class MaternModel(double smoothness, double lengthScale) : CorrelationModel
{
    // Terms this far below the largest, in the exponent, do not show in the sum.
    private const double Depth = 42;
    private const double Underflow = 750;

    // Lags from one power of two to the next share their nodes.
    private readonly Mixture?[] _octaves = new Mixture?[64];
    private double _totalWeight;

    public static void RequireSmoothness(double smoothness) =>
        Require.That(
            smoothness is >= 1e-100 and <= 1e100, smoothness,
            "The matern smoothness must be positive (1e-100 to 1e100)");

    public override string ToString() => Invariant($"matern:{smoothness},{lengthScale}");

    private protected override double AtPositiveLag(long lag)
    {
        if (smoothness is 0.5 or 1.5 or 2.5)
        {
            return ClosedForm(Math.Sqrt(2 * smoothness) * lag / lengthScale);
        }

        int octave = (int)long.Log2(lag);
        Mixture mixture = _octaves[octave] ??= MixtureFrom(1L << octave);
        return Math.Min(1, mixture.Sum(HalfSquare(lag)) / TotalWeight());
    }

    /// <summary>e^z − 1 − z, without cancellation.</summary>
    private static double ExpPastTangent(double z)
    {
        if (Math.Abs(z) > 0.5)
        {
            return Elementary.ExpMinusOne(z) - z;
        }

        double sum = 1;
        for (int order = 16; order > 2; order--)
        {
            sum = 1 + sum * z / order;
        }

        return sum * z * z / 2;
    }

    /// <summary>A step that resolves a peak of this curvature; powers of two keep the nodes exact.</summary>
    private static double StepFor(double curvature) => Math.ScaleB(3, Math.ILogB(0.21 / Math.Sqrt(curvature + 8)));

    private double ClosedForm(double x)
    {
        double polynomial = smoothness switch
        {
            0.5 => 1,
            1.5 => 1 + x,
            _ => 1 + x + x * x / 3,
        };
        return x > Underflow ? 0 : Math.Exp(-x) * polynomial;
    }

    private double HalfSquare(double lag) => Math.Max(0.5 * (lag / lengthScale) * (lag / lengthScale), Negligible);

    private double LogWeight(double z) => -smoothness * ExpPastTangent(z);

    private double Exponent(double z, double halfSquare) => LogWeight(z) - halfSquare * Math.Exp(-z);

    private double Peak(double halfSquare) => Math.Log(0.5 + Math.Sqrt(0.25 + halfSquare / smoothness));

    /// <summary>
    /// The integral of the weights, taken with the factor G, whose mean is 1, so that it converges for small ν too.
    /// </summary>
    private double TotalWeight()
    {
        if (_totalWeight == 0)
        {
            double step = StepFor(smoothness + 1), peak = Math.Log(1 + 1 / smoothness);
            (double first, double last) = Extent(z => LogWeight(z) + z, peak, step);
            CompensatedSum sum = default;
            for (double node = first; node <= last; node++)
            {
                sum.Add(Math.Exp(LogWeight(node * step)) * Math.Exp(node * step));
            }

            _totalWeight = sum.Value * step;
        }

        return _totalWeight;
    }

    private Mixture MixtureFrom(long firstLag)
    {
        double near = HalfSquare(firstLag), far = HalfSquare(2.0 * firstLag);
        if (!(Exponent(Peak(near), near) > -Underflow))
        {
            return new Mixture([], [], 0);
        }

        double step = StepFor(Math.Sqrt(smoothness) * Math.Sqrt(smoothness + 4 * far));
        double first = Extent(z => Exponent(z, near), Peak(near), step).First;
        double last = Extent(z => Exponent(z, far), Peak(far), step).Last;
        int count = Simd.RoundUp((int)(last - first) + 1, Simd.MaxLanes);
        double[] logWeights = new double[count], rates = new double[count];
        for (int j = 0; j < count; j++)
        {
            double z = (first + j) * step;
            (logWeights[j], rates[j]) = (LogWeight(z), Math.Exp(-z));
        }

        return new Mixture(logWeights, rates, step);
    }

    /// <summary>The first and last node at which a concave exponent is within reach of its peak.</summary>
    private static (double First, double Last) Extent(Func<double, double> exponent, double peak, double step)
    {
        const int Stride = 4;
        double floor = exponent(peak) - Depth;
        double first = Math.Round(peak / step), last = first;
        while (exponent(first * step) > floor)
        {
            first -= Stride;
        }

        while (exponent(last * step) > floor)
        {
            last += Stride;
        }

        return (first, last);
    }

    private sealed class Mixture(double[] logWeights, double[] rates, double step)
    {
        public double Sum(double halfSquare)
        {
            fixed (double* a = logWeights, b = rates)
            {
                return step * Reduction.Sum(new Terms(a, b, halfSquare), rates.Length);
            }
        }
    }

    // The count of nodes is a multiple of every vector width.
    private readonly struct Terms(double* logWeights, double* rates, double halfSquare) : ITerms
    {
        [MethodImpl(Inline)]
        public TV At<TV>(nint index, nint available)
            where TV : unmanaged, ILanes<TV> =>
            TV.Exp(TV.SubtractProduct(TV.Load(logWeights + index), TV.Load(rates + index), TV.Of(halfSquare)));
    }
}
