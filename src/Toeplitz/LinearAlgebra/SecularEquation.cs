namespace Toeplitz.LinearAlgebra;

/// <summary>
/// The eigenproblem of D + ρ·z·zᵀ, for strictly increasing D and no tiny z. The eigenvalues are the roots of
/// 1/ρ + Σ z_i²/(d_i − λ). Each is kept as an offset from its nearest pole, so all differences d_i − λ are accurate.
/// </summary>
internal readonly unsafe struct SecularEquation<TV>(double* poles, double* z, double* origins, double* offsets, int count, double rho)
    where TV : unmanaged, ILanes<TV>
{
    // Convergence is quadratic, so after a step this small the next would be below rounding.
    private const double FinalStep = 2e-9;
    private const int StepsBeforeBisection = 10;
    private const int SmallestThreadedCount = 400;

    public double Root(int index) => origins[index] + offsets[index];

    [MethodImpl(Kernel)]
    public void Solve()
    {
        if (count >= SmallestThreadedCount)
        {
            SolveOnThreads(this, count);
            return;
        }

        FindRoots(0, count);
    }

    /// <summary>
    /// Replaces z by the vector for which the computed roots are exact (Gu and Eisenstat), which makes the eigenvectors orthogonal.
    /// </summary>
    [MethodImpl(Kernel)]
    public void RecomputeZ()
    {
        double* d = poles, from = origins, by = offsets;
        for (nint i = 0; i < count; i += TV.Count)
        {
            TV pole = TV.Load(d + i), one = TV.Of(1), product = one;
            for (nint j = 0, end = count; j < end; j++)
            {
                TV gap = TV.Of(d[j]) - pole;
                product *= (TV.Of(from[j]) - pole + TV.Of(by[j])) / TV.Select(TV.Greater(TV.Abs(gap), default), gap, one);
            }

            TV magnitude = TV.Sqrt(TV.Abs(product));
            TV.Store(z + i, TV.Select(TV.Greater(TV.Load(z + i), default), magnitude, -magnitude));
        }
    }

    /// <summary>Writes the eigenvectors of roots first … as columns, and the reciprocals of their norms. Whole registers are written.</summary>
    [MethodImpl(Kernel)]
    public void WriteVectors(int first, int columns, Block vectors, double* scales)
    {
        double* d = poles, weights = z;
        for (nint c = 0; c < columns; c += TV.Count)
        {
            TV origin = TV.Load(origins + first + c), offset = TV.Load(offsets + first + c), squares = default;
            for (nint i = 0, end = count; i < end; i++)
            {
                TV entry = TV.Of(weights[i]) / (TV.Of(d[i]) - origin - offset);
                squares = TV.AddProduct(squares, entry, entry);
                TV.Store(vectors[i] + c, entry);
            }

            TV.Store(scales + c, TV.Of(1) / TV.Sqrt(squares));
        }
    }

    private static void SolveOnThreads(SecularEquation<TV> equation, int roots) =>
        Workers.ForRanges(roots, Simd.MaxLanes, (first, end) => equation.FindRoots(first, end));

    [MethodImpl(Inline)]
    private void FindRoots(int first, int end)
    {
        for (int j = first; j < end; j++)
        {
            FindRoot(j);
        }
    }

    /// <summary>The root between 0 and <paramref name="gap"/> of constant − near/τ + far/(gap − τ).</summary>
    [MethodImpl(Inline)]
    private static double TwoPoleRoot(double constant, double near, double far, double gap)
    {
        double b = constant * gap + near + far, root = Math.Sqrt(Math.Abs(b * b - 4 * constant * near * gap));
        return b > 0 ? 2 * near * gap / (b + root) : (b - root) / (2 * constant);
    }

    // Each step replaces the poles on either side by a single one with the same value and slope, within a shrinking bracket.
    [MethodImpl(Kernel)]
    private void FindRoot(int j)
    {
        bool last = j == count - 1;
        double gap = last ? 2 * rho * RowKernels<TV>.Dot(z, z, count) : poles[j + 1] - poles[j];
        double origin = poles[j], offset = gap / 2, low = 0, high = gap;
        double* sums = stackalloc double[4];
        for (int step = 0; ; step++)
        {
            Evaluate(j + 1, origin, offset, sums);
            double value = 1 / rho + sums[0] + sums[2];
            if (step == 0 && value < 0 && !last)
            {
                (origin, offset, low, high, gap) = (poles[j + 1], -offset, -gap, 0, -gap);
            }

            if (Math.Abs(value) <= 2 * Elementary.Epsilon * (1 / rho - sums[0] + sums[2]))
            {
                break;
            }

            (low, high) = value < 0 ? (offset, high) : (low, offset);
            double toFar = gap - offset, near = sums[gap > 0 ? 1 : 3] * offset * offset, far = sums[gap > 0 ? 3 : 1] * toFar * toFar;
            if (step == 0 && !last)
            {
                (near, far) = gap > 0 ? (z[j] * z[j], z[j + 1] * z[j + 1]) : (z[j + 1] * z[j + 1], z[j] * z[j]);
            }

            double next = TwoPoleRoot(value + near / offset - far / toFar, near, far, gap);
            if (step > 0 && Math.Abs(next - offset) <= FinalStep * Math.Abs(offset))
            {
                offset = next;
                break;
            }

            bool trusted = next > low && next < high && (step < StepsBeforeBisection || int.IsOddInteger(step));
            offset = trusted ? next : (low + high) / 2;
            if (!(offset > low && offset < high))
            {
                break;
            }
        }

        (origins[j], offsets[j]) = (origin, offset);
    }

    // Writes the sum and its derivative over the poles before the split, then over the others.
    [MethodImpl(Inline)]
    private void Evaluate(nint split, double origin, double offset, double* sums)
    {
        TV from = TV.Of(origin), by = TV.Of(offset), left = default, leftSlope = default, right = default, rightSlope = default;
        double* d = poles, weights = z;
        nint middle = split & -TV.Count, i = 0;
        for (; i < middle; i += TV.Count)
        {
            TV weight = TV.Load(weights + i), ratio = weight / (TV.Load(d + i) - from - by);
            (left, leftSlope) = (TV.AddProduct(left, weight, ratio), TV.AddProduct(leftSlope, ratio, ratio));
        }

        for (i = (count - 1) & -TV.Count; i > middle; i -= TV.Count)
        {
            TV weight = TV.Load(weights + i), ratio = weight / (TV.Load(d + i) - from - by);
            (right, rightSlope) = (TV.AddProduct(right, weight, ratio), TV.AddProduct(rightSlope, ratio, ratio));
        }

        TV mixed = TV.Load(weights + middle), both = mixed / (TV.Load(d + middle) - from - by);
        TV before = both & TV.Greater(TV.Of(split - middle), TV.Indices), after = both - before;
        TV.SumEach(
            TV.AddProduct(left, mixed, before), TV.AddProduct(leftSlope, before, before), TV.AddProduct(right, mixed, after),
            TV.AddProduct(rightSlope, after, after), sums);
    }
}
