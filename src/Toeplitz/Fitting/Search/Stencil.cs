namespace Toeplitz.Fitting.Search;

/// <summary>Orthonormal directions, and the step along each for finite differences.</summary>
internal sealed record Stencil(double[][] Axes, double[] Steps)
{
    private const double LongestStep = 0.02;

    // In standard errors: short enough for the likelihood to be quadratic, and long enough to stand clear of rounding.
    private const double IdealStep = 0.01;
    private const double StepInNoise = 0.5;

    /// <summary>By how much the steps are shorter than usual, for a likelihood that is far from quadratic.</summary>
    public double Fineness { get; init; } = 1;

    /// <summary>For a start, where a standard error is taken to be 1/√n.</summary>
    public static Stencil AlongCoordinates(int dimension, int observations)
    {
        double[] steps = new double[dimension];
        Array.Fill(steps, IdealStep / Math.Sqrt(observations));
        return new Stencil(Rotations.Identity(dimension), steps);
    }

    /// <summary>Along the axes of a quadratic, with steps that change the value by about equally much.</summary>
    public Stencil Along(double[][] axes, double[] curvatures, double noise) =>
        this with { Axes = axes, Steps = Array.ConvertAll(curvatures, curvature => StepFor(curvature, noise)) };

    public double StepFor(double curvature, double noise)
    {
        double standardErrors = Math.Clamp(100 * Math.Sqrt(noise), IdealStep, StepInNoise);
        return Math.Min(standardErrors / Math.Sqrt(Math.Abs(curvature)), LongestStep) / Fineness;
    }

    public Stencil Shrunk(double factor) => this with { Steps = Array.ConvertAll(Steps, step => step / factor) };

    public Stencil Refined(double factor) => Shrunk(factor) with { Fineness = Fineness * factor };

    /// <summary>
    /// Pairs of points on opposite sides of a centre: one pair along each axis, then one along
    /// the sum of each two axes.
    /// </summary>
    public List<double[]> Around(double[] centre)
    {
        List<double[]> points = [];
        for (int i = 0; i < Axes.Length; i++)
        {
            points.Add(Moved(centre, i, 1));
            points.Add(Moved(centre, i, -1));
        }

        for (int i = 0; i < Axes.Length; i++)
        {
            for (int j = 0; j < i; j++)
            {
                points.Add(Moved(points[2 * i], j, 1));
                points.Add(Moved(points[2 * i + 1], j, -1));
            }
        }

        return points;
    }

    public double[] Moved(double[] point, int axis, double steps)
    {
        double[] moved = new double[point.Length];
        Vectors.Combine(1, point, steps * Steps[axis], Axes[axis], moved);
        return moved;
    }
}
