using Toeplitz.Matrices;

namespace Toeplitz.Eigenvalues;

/// <summary>A few eigenpairs from one end of the spectrum, by block Davidson iteration on each parity.</summary>
internal static class ExtremeSpectrum
{
    // A residual of this size, relative to the norm, bounds the eigenvalue's error by the same.
    private const double Tolerance = 1e-13;

    // A circulant whose shifted inverse is this close to a multiple of the identity is not worth its product.
    private const double LeastUsefulCondition = 8;

    /// <summary>Returns null if some residual is still too large after <paramref name="maxProducts"/> products for each parity.</summary>
    public static Eigensystem? Find(ScaledRow row, int count, bool largest, int maxProducts, WorkMeter meter)
    {
        // The smallest eigenvalues are the largest of the negated row.
        double sign = largest ? 1 : -1;
        double[] lags = LargeArrays.Uninitialized(row.Size);
        Vectors.Scale(sign, row.Lags, lags);
        double[] nearest = SymmetricCirculant.NearestTo(lags).EigenvaluesByFrequency();
        double norm = ToeplitzNorm.SpectralLowerBound(lags, nearest);
        var problem = new DavidsonProblem(row.Size, new ToeplitzProduct(lags), Preconditioner(nearest, count, norm), Tolerance * norm, maxProducts);

        // The parities usually take turns, so each is first asked for just over half.
        Parity[] parities = Parity.Both(row.Size);
        var halves = new HalfEigensystem?[2];
        Workers.For(2, i => halves[i] = Solve(problem, parities[i], count / 2 + 1, meter.Part(0.5)));
        for (int i = 0; i < 2 && halves is [{ } even, { } odd]; i++)
        {
            double[] found = [.. even.Values, .. odd.Values];
            DescendingSort.Sort(found);
            if (halves[i]!.Values.Length < count && halves[i]!.Values[^1] > found[count - 1] + problem.Tolerance)
            {
                halves[i] = Solve(problem, parities[i], count, meter.Part(0));
            }
        }

        if (halves is not [{ } evenPairs, { } oddPairs])
        {
            return null;
        }

        Eigensystem merged = HalfEigensystem.Merge(evenPairs, oddPairs, row.Size, sign * row.Unit);
        return merged.Slice(largest ? 0 : merged.Values.Length - count, count);
    }

    private static HalfEigensystem? Solve(DavidsonProblem problem, Parity parity, int count, WorkMeter meter) => Simd.Lanes switch
    {
        8 => Davidson<Lanes512>.Largest(problem, parity, count, meter),
        4 => Davidson<Lanes256>.Largest(problem, parity, count, meter),
        _ => Davidson<Lanes128>.Largest(problem, parity, count, meter),
    };

    // (σ − C)⁻¹, with σ as far above the nearest circulant's largest eigenvalue as the wanted ones reach below it.
    private static ToeplitzProduct? Preconditioner(double[] nearest, int count, double norm)
    {
        double[] values = LargeArrays.CopyOf(nearest);
        DescendingSort.Sort(values);
        double top = values[0], margin = Math.Max(top - values[count + 4], Tolerance * norm);
        if (top - values[^1] < LeastUsefulCondition * margin)
        {
            return null;
        }

        for (int k = 0; k <= nearest.Length / 2; k++)
        {
            values[k] = margin / (top - nearest[k] + margin);
        }

        return ToeplitzProduct.WithEigenvalues(values);
    }
}
