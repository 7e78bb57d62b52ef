using Toeplitz.Cli.Commands.Options;
using Toeplitz.Cli.Output;
using Toeplitz.Cli.Output.Plots;
using Toeplitz.Cli.Shell;

namespace Toeplitz.Cli.Commands;

/// <summary>How the residual shrinks as the size grows: in closed form for exponential decay, or for a matrix's leading blocks.</summary>
internal sealed class ResidualsCommand : ToolCommand
{
    private const string FigureRhos = "0.1,0.5,0.9,0.95";
    private const string FigureSizes = "3:400";
    private const int TextRows = 30;

    private readonly MatrixOptions _matrix;
    private readonly TextOption _rho;
    private readonly TextOption _sizes;
    private readonly TextOption _method;

    public ResidualsCommand()
        : base("residuals",
            "Show how the error of an approximation shrinks as the size grows: for exponential decay, or for the leading blocks of a matrix.", plots: true)
    {
        _matrix = new MatrixOptions(this);
        _rho = AddOption("--rho", "LIST", $"Without MATRIX: the correlations at lag 1. The default is {FigureRhos}.");
        _sizes = AddOption(
            "--sizes", "LIST",
            $"Sizes and ranges FIRST:LAST[:STEP], between commas. The default is {FigureSizes}, or 4, 8, 16, ... up to the size of MATRIX.");
        _method = AddOption("--method", "METHOD", $"With MATRIX: one of {Methods.List}. The default is nearest.");
    }

    public override string Usage => "[MATRIX] [options]";

    public override string[] Examples =>
    [
        "toeplitz residuals --plot figure.svg",
        "toeplitz residuals --rho -0.5,0.999999 --sizes 10,1000,1e12",
        "toeplitz residuals --model fgn:0.8 --sizes 10,100,1000 --method strang",
    ];

    public override Report Run(Invocation run) => _matrix.IsGiven(run) ? OfLeadingBlocks(run) : OfExponentialDecay(run);

    private Report OfExponentialDecay(Invocation run)
    {
        run.Refuse("applies only with a matrix", _method);
        double[] rhos = OptionValues.Numbers(_rho.Name, run.Text(_rho) ?? FigureRhos);
        long[] sizes = SizeList.Parse(_sizes.Name, run.Text(_sizes) ?? FigureSizes, rhos.Length);
        if (run.WantsPlot && rhos.Length > Plot.MostPanels)
        {
            throw new UsageException($"--plot draws a panel for each --rho, and {rhos.Length} are past the limit of {Plot.MostPanels}.");
        }

        int rows = rhos.Length * sizes.Length;
        double[] rho = new double[rows], nearest = new double[rows], grenanderSzego = new double[rows], leading = new double[rows];
        long[] size = new long[rows];
        for (int i = 0; i < rows; i++)
        {
            (rho[i], size[i]) = (rhos[i / sizes.Length], sizes[i % sizes.Length]);
            nearest[i] = ExponentialDecay.NearestResidual(rho[i], size[i]);
            grenanderSzego[i] = ExponentialDecay.GrenanderSzegoResidual(rho[i], size[i]);
            leading[i] = ExponentialDecay.LeadingResidual(rho[i], size[i]);
        }

        var table = new ResultTable(new("rho", rho), new("size", size), new("nearest", nearest), new("grenanderSzego", grenanderSzego),
            new("leading", leading))
        { TextRows = TextRows };
        return new Report("Residuals of circulant approximations to exponential decay")
        {
            Explanation = "Each value is |R|^2/M, where R is the matrix of size M with first row rho^m, less its circulant. "
                + "The square root bounds the root mean square error of the eigenvalues. Both circulants approach the leading term as M grows.",
            Fields = new Fields { { "rows", table } },
            Table = table,
            Plot = () => new Plot("Residuals of circulant approximations to exponential decay", [.. rhos.Select(PanelOf)]),
        };

        Panel PanelOf(double value, int index)
        {
            Range part = (index * sizes.Length)..((index + 1) * sizes.Length);
            return LogLog(
                "squared weak norm ‖R‖² / M",
                BySize("nearest", sizes, nearest[part], Pen.BlueDotted),
                BySize("Grenander-Szegő", sizes, grenanderSzego[part], Pen.RedDotDashed),
                BySize("leading term", sizes, leading[part], Pen.BlackDashed)) with
            { Title = $"ρ = {value}" };
        }
    }

    private Report OfLeadingBlocks(Invocation run)
    {
        run.Refuse("applies only without a matrix", _rho);
        ApproximationMethod method = Methods.Parse(run, _method) ?? ApproximationMethod.Nearest;
        long[]? asked = run.Text(_sizes) is { } text ? SizeList.Parse(_sizes.Name, text, rowsPerSize: 1) : null;
        SymmetricToeplitz matrix = _matrix.Read(run, ApproxCommand.Budget(method), defaultSize: asked?.Max());
        long[] sizes = asked ?? SizeList.DoublingUpTo(matrix.Size);
        if (sizes.Max() > matrix.Size)
        {
            throw new UsageException(
                $"--sizes goes up to {Wording.Count(sizes.Max())}, but the matrix has size "
                + $"{Wording.Count(matrix.Size)}. Give sizes up to that.");
        }

        double[] norms = new double[sizes.Length], bounds = new double[sizes.Length];
        IProgress<double> progress = run.StartProgress();
        double work = sizes.Sum(), done = 0;
        for (int i = 0; i < sizes.Length; i++)
        {
            run.Cancellation.ThrowIfCancellationRequested();
            Approximation approximation = matrix.LeadingSubmatrix((int)sizes[i]).Approximate(method);
            (norms[i], bounds[i]) = (approximation.ResidualNorm, approximation.RmsErrorBound);
            progress.Report((done += sizes[i]) / work);
        }

        var table = new ResultTable(new("size", sizes), new("residualNorm", norms), new("rmsErrorBound", bounds)) { TextRows = TextRows };
        string title = $"Residuals of the leading blocks of {_matrix.Describe(run)}";
        return new Report(title)
        {
            Explanation = "R is the leading block of size M, less its approximation. residualNorm is |R|; rmsErrorBound is the weak norm |R|/sqrt(M), "
                + "which bounds the root mean square error of the eigenvalues. If it tends to 0, the two are asymptotically equivalent.",
            Fields = new Fields { { "method", method.Name, "Method" }, { "rows", table } },
            Table = table,
            Plot = () => new Plot(title, LogLog("weak norm ‖R‖ / √M", BySize(method.Name, sizes, bounds, Pen.BlackSolid))),
        };
    }

    private static Panel LogLog(string label, params Line[] lines) =>
        new("size M", label) { XScale = AxisScale.Logarithmic, YScale = AxisScale.Logarithmic, Lines = lines };

    private static Line BySize(string name, long[] sizes, double[] values, Pen pen)
    {
        double[] x = Array.ConvertAll(sizes, size => (double)size), y = [.. values];
        Array.Sort(x, y);
        return new Line(name, y, x, pen);
    }
}
