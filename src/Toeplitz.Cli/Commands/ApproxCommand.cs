using Toeplitz.Cli.Commands.Options;
using Toeplitz.Cli.Output;
using Toeplitz.Cli.Output.Plots;
using Toeplitz.Cli.Shell;

namespace Toeplitz.Cli.Commands;

/// <summary>The spectrum of a nearby matrix, with a bound on its error.</summary>
internal sealed class ApproxCommand : ToolCommand
{
    // A negative eigenvalue whose magnitude is below this share of the largest is taken for a rounded zero.
    private const double Rounding = 1e-12;

    private readonly MatrixOptions _matrix;
    private readonly TextOption _method;
    private readonly TextOption _rho;

    public ApproxCommand()
        : base("approx", "Approximate all eigenvalues at once, with a bound on the error.", plots: true, hasVectors: true)
    {
        _matrix = new MatrixOptions(this);
        _method = AddOption("--method", "METHOD", $"One of {Methods.List}. The default is nearest: the nearest circulant.");
        _rho = AddOption("--rho", "R", "With --method equicorrelation: the value off the diagonal. The default is the mean of those entries.");
    }

    public override string[] Examples =>
    [
        "toeplitz approx --row 1,0.5,0.25",
        "toeplitz approx --model ar1:0.99 --size 100000 --output spectrum.npy",
        "toeplitz approx --series your-series.csv --column value --plot spectrum.svg",
        "toeplitz approx your-row.csv --method cosine --vectors vectors.csv",
    ];

    /// <summary>Measured peaks of the whole process, rounded up.</summary>
    public static SizeBudget Budget(ApproximationMethod method) =>
        method == ApproximationMethod.Cosine
            ? new(Limits.Size, 64) { BytesPerElementIfRough = 160 }
            : new(Limits.Size, 48) { BytesPerElementIfRough = 88 };

    public override Report Run(Invocation run)
    {
        ApproximationMethod method = ReadMethod(run);
        SymmetricToeplitz matrix = _matrix.Read(run, Budget(method));
        bool wantsVectors = run.WantsVectors(matrix.Size, matrix.Size);
        Approximation approximation = matrix.Approximate(method);
        Eigensystem? system = wantsVectors ? approximation.Eigensystem() : null;
        double[] eigenvalues = system?.Values.ToArray() ?? approximation.Eigenvalues();
        int negatives = WarnOfNegatives(run, method, eigenvalues);

        var fields = new Fields
        {
            { "size", matrix.Size, "Size M" },
            { "method", method.Name, "Method" },
            { "residualNorm", approximation.ResidualNorm, "Residual norm |R|" },
            { "rmsErrorBound", approximation.RmsErrorBound, "RMS error bound |R|/sqrt(M)" },
            { "negativeEigenvalues", negatives, negatives > 0 ? "Negative eigenvalues" : null },
            { "eigenvalues", eigenvalues },
        };
        if (approximation.Circulant is { } circulant)
        {
            fields.Add("firstRow", new LazyNumbers(() => circulant.FirstRow));
        }

        string title = $"Approximate eigenvalues of {_matrix.Describe(run)}";
        return new Report(title)
        {
            Caveat = $"The eigenvalues are approximate ({method.Name}): their root mean square error is at most {Prose.Number(approximation.RmsErrorBound)}.",
            Explanation = $"No single one is off by more than {Prose.Number(approximation.ResidualNorm)}. They belong to a nearby matrix that differs from yours by R. "
                + "Values that are small beside these bounds can be far off in proportion.",
            Fields = fields,
            Table = ResultTable.OfSpectrum(eigenvalues),
            Vectors = system,
            Plot = () => Plot.OfSpectra(title, new Line(method.Name, eigenvalues)),
        };
    }

    private static int WarnOfNegatives(Invocation run, ApproximationMethod method, double[] descending)
    {
        double floor = -Rounding * Math.Max(descending[0], -descending[^1]);
        int count = 0;
        while (count < descending.Length && descending[^(count + 1)] < floor)
        {
            count++;
        }

        if (count > 0)
        {
            bool keepsDefiniteness = method == ApproximationMethod.Nearest || method == ApproximationMethod.Cosine;
            run.Warn(
                $"The approximation has {Wording.Count(count)} negative eigenvalue{(count == 1 ? "" : "s")}, "
                + $"down to {Prose.Number(descending[^1])}. "
                    + (keepsDefiniteness
                ? "So the matrix itself is not positive semidefinite."
                : "This method can add them; --method nearest never does."));
        }

        return count;
    }

    private ApproximationMethod ReadMethod(Invocation run)
    {
        ApproximationMethod method = Methods.Parse(run, _method) ?? ApproximationMethod.Nearest;
        if (method != ApproximationMethod.Equicorrelation)
        {
            run.Refuse("applies only with --method equicorrelation", _rho);
        }

        return run.Number(_rho) is double rho ? ApproximationMethod.EquicorrelationWith(rho) : method;
    }
}
