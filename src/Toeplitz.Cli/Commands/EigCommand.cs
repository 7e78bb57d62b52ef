using Toeplitz.Cli.Commands.Options;
using Toeplitz.Cli.Output;
using Toeplitz.Cli.Output.Plots;
using Toeplitz.Cli.Shell;
using Toeplitz.Eigenvalues;
using Toeplitz.Numerics;

namespace Toeplitz.Cli.Commands;

/// <summary>Exact eigenvalues: all of them, those at the ends, or any run of them.</summary>
internal sealed class EigCommand : ToolCommand
{
    private readonly MatrixOptions _matrix;
    private readonly TextOption _top;
    private readonly TextOption _bottom;
    private readonly TextOption _ranks;

    public EigCommand()
        : base("eig", "Compute exact eigenvalues, and eigenvectors.", plots: true, hasVectors: true)
    {
        _matrix = new MatrixOptions(this);
        _top = AddOption("--top", "K", "Only the K largest.");
        _bottom = AddOption("--bottom", "K", "Only the K smallest; with --top, both.");
        _ranks = AddOption("--ranks", "FROM:TO", "Only these ranks, both included. The largest eigenvalue has rank 1.");
    }

    public override string[] Examples =>
    [
        "toeplitz eig --model fgn:0.8 --size 2000",
        "toeplitz eig --model fgn:0.8 --size 20000 --top 5 --vectors modes.npy",
        "toeplitz eig --model fgn:0.8 --size 5000 --ranks 2501:2504 --vectors middle.npy",
        "toeplitz eig --series your-series.csv --plot spectrum.svg --output spectrum.csv",
    ];

    public override Report Run(Invocation run)
    {
        RankRange? slice = ParseRanks(run);
        int top = (int)(run.Integer(_top, least: 1, most: Limits.Size) ?? 0);
        int bottom = (int)(run.Integer(_bottom, least: 1, most: Limits.Size) ?? 0);

        // This covers the closed forms; the library checks what its other methods need.
        SymmetricToeplitz matrix = _matrix.Read(run, ApproxCommand.Budget(ApproximationMethod.Nearest));
        int size = matrix.Size;
        RankSelection ranks = slice is RankRange range ? Slice(run, size, range) : Ends(size, top, bottom);

        Eigensystem? system = null;
        if (run.WantsVectors(size, ranks.Count))
        {
            // Writing a file reads each vector several times.
            system = ExactSpectrum.Of(matrix).Eigensystem(ranks, NewMeter(run)).WrittenOut(NewMeter(run));
        }

        double[] eigenvalues = system?.Values.ToArray() ?? ExactSpectrum.Of(matrix).Eigenvalues(ranks, NewMeter(run));
        string title = $"Eigenvalues of {_matrix.Describe(run)}";
        bool isWhole = ranks.Count == size;
        long[] places = isWhole ? [] : [.. Places(ranks.Upper), .. Places(ranks.Lower)];
        (string Name, Range Part)[] panels = slice is null
            ? [("largest", ..top), ("smallest", top..)]
            : [($"ranks {places.FirstOrDefault()} to {places.LastOrDefault()}", ..)];
        return new Report(title)
        {
            Fields = { { "size", size, "Size M" }, { "eigenvalues", eigenvalues } },
            Table = isWhole
                ? ResultTable.OfSpectrum(eigenvalues)
                : new ResultTable(new Column("rank", places) { IsIndex = true }, new Column("eigenvalue", eigenvalues)),
            Vectors = system,
            Plot = () => isWhole
                ? Plot.OfSpectra(title, new Line("exact", eigenvalues))
                : PlotParts(title, eigenvalues, places, panels),
        };
    }

    private static WorkMeter NewMeter(Invocation run) => new(run.StartProgress(), run.Cancellation);

    private static IEnumerable<long> Places(RankRange range) =>
        Enumerable.Range(range.First + 1, range.Count).Select(rank => (long)rank);

    private static Plot PlotParts(string title, double[] eigenvalues, long[] places, (string Name, Range Part)[] panels)
    {
        double[] ranks = Array.ConvertAll(places, rank => (double)rank);
        IEnumerable<Line> lines = panels
            .Select(panel => new Line(panel.Name, eigenvalues[panel.Part], ranks[panel.Part]))
            .Where(line => line.Y.Length > 0);
        return new Plot(
            title, [.. lines.Select(line => Plot.OfSpectra(title, line).Panels[0] with { Title = line.Name })]);
    }

    private RankRange? ParseRanks(Invocation run)
    {
        if (run.Text(_ranks) is not string text)
        {
            return null;
        }

        run.Refuse($"cannot be combined with {_ranks.Name}", _top, _bottom);
        string[] parts = text.Split(':');
        if (parts.Length > 2 || Array.Exists(parts, string.IsNullOrWhiteSpace))
        {
            throw new UsageException(
                $"{_ranks.Name} {text} is not a range. Write FROM:TO, as in 101:110, or one rank.");
        }

        int[] ends = Array.ConvertAll(parts, part => (int)OptionValues.Integer(_ranks.Name, part, 1, Limits.Size));
        if (ends[^1] < ends[0])
        {
            throw new UsageException(
                $"{_ranks.Name} {text} runs backwards. The largest eigenvalue has rank 1: write {ends[^1]}:{ends[0]}.");
        }

        return new RankRange(ends[0] - 1, ends[^1] - ends[0] + 1);
    }

    private RankSelection Slice(Invocation run, int size, RankRange range)
    {
        if (range.End > size)
        {
            throw new UsageException(
                $"{_ranks.Name} {run.Text(_ranks)} goes past the {Wording.Count(size)} "
                + "eigenvalues that the matrix has.");
        }

        return RankSelection.Slice(size, range.First, range.Count);
    }

    private RankSelection Ends(int size, int top, int bottom)
    {
        if (Math.Max(top, bottom) > size)
        {
            throw new UsageException(
                $"{(top > size ? _top : _bottom).Name} {Math.Max(top, bottom)} is more than the "
                + $"{Wording.Count(size)} eigenvalues that the matrix has.");
        }

        bool wantsAll = top + bottom == 0 || top + bottom >= size;
        return wantsAll ? RankSelection.All(size) : RankSelection.Ends(size, top, bottom);
    }
}
