using Toeplitz.LinearAlgebra;
using Toeplitz.LinearAlgebra.Hierarchical;

namespace Toeplitz.Eigenvalues;

/// <summary>All eigenvalues of a matrix with no closed form, by each <see cref="SpectrumRoute"/>.</summary>
internal static unsafe class FullSpectrum
{
    private const int SmallestThreadedSize = 128;

    // The measured peak, for each entry of a dense block.
    private const int DenseVectorBytes = 36;

    /// <summary>
    /// Refuses at once what no matrix of this size has room for. What its ranks add is checked when they are known.
    /// </summary>
    public static void RequireLeastMemory(int size) =>
        Limits.RequireMemory(HierarchicalSolver.WorkingBytes(size, rank: 1), "all exact eigenvalues");

    /// <summary>Largest first.</summary>
    public static double[] Eigenvalues(RealForm form, WorkMeter meter) =>
        Eigenvalues(form, Route(form, vectors: 0), meter);

    public static double[] Eigenvalues(RealForm form, SpectrumRoute route, WorkMeter meter)
    {
        double[] values = route == SpectrumRoute.Dense
            ? ByDenseBlocks(form, meter)
            : Divide(form, withVectors: false, meter).Values;
        Vectors.Scale(form.Unit, values, values);
        DescendingSort.Sort(values);
        return values;
    }

    /// <param name="form">The matrix.</param>
    /// <param name="wanted">How many of the vectors will be used.</param>
    /// <param name="meter">Advanced by 1 in all.</param>
    public static Eigensystem Eigensystem(RealForm form, int wanted, WorkMeter meter) =>
        Route(form, wanted) == SpectrumRoute.Dense ? DenseEigensystem(form, meter) : FactoredEigensystem(form, meter);

    public static Eigensystem FactoredEigensystem(RealForm form, WorkMeter meter)
    {
        Limits.RequireMemory(WholeSpectrumCost.Of(form, withVectors: true).Bytes, "the eigenvectors' factors");
        (double[] values, EigenvectorFactors? factors) = Divide(form, withVectors: true, meter);
        Vectors.Scale(form.Unit, values, values);
        int[] numbers = Indices.UpTo(values.Length);
        Array.Sort(values, numbers);
        Array.Reverse(values);
        Array.Reverse(numbers);
        return new Eigensystem(values, new FactoredEigenvectors(form.Size, form.Parities, factors!), numbers);
    }

    private static SpectrumRoute Route(RealForm form, int vectors) =>
        SpectrumRoutes.Choose(form.Size, hasHalves: form.Parities.Length == 2, vectors);

    private static HierarchicalSpectrum Divide(RealForm form, bool withVectors, WorkMeter meter)
    {
        FourierForm fourier = form.InFourierBasis();
        return new HierarchicalSolver(Array.ConvertAll(form.Parities, fourier.Block), fourier.Norm)
            .Solve(withVectors, meter);
    }

    private static double[] ByDenseBlocks(RealForm form, WorkMeter meter) => BlockEigensystem.Joined(
        ForEachBlock(
            form, meter, (parity, part) => SymmetricSolver.Current.DenseEigenvalues(form.Block(parity), part)));

    private static Eigensystem DenseEigensystem(RealForm form, WorkMeter meter)
    {
        Limits.RequireMemory(DenseVectorBytes * (double)form.Size * form.Parities[0].Size, "all eigenvectors");
        BlockEigensystem[] blocks = ForEachBlock(form, meter, (parity, part) =>
        {
            double[] vectors = LargeArrays.Uninitialized(parity.Size * parity.Size);
            fixed (double* rows = vectors)
            {
                double[] values = SymmetricSolver.Current.Eigensystem(
                    form.Block(parity), new Block(rows, parity.Size), part);
                return new BlockEigensystem(parity, values, vectors);
            }
        });
        return BlockEigensystem.Merge(blocks, form.Size, form.Unit);
    }

    private static T[] ForEachBlock<T>(RealForm form, WorkMeter meter, Func<Parity, WorkMeter, T> solve)
    {
        var results = new T[form.Parities.Length];
        Workers.For(
            results.Length, i => results[i] = solve(form.Parities[i], meter.Part(1.0 / results.Length)),
            worthThreads: form.Size >= SmallestThreadedSize);
        return results;
    }
}
