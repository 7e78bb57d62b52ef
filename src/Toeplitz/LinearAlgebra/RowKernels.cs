namespace Toeplitz.LinearAlgebra;

/// <summary>One vector against the rows of a block, four rows at a time so that they share its loads.</summary>
internal static unsafe class RowKernels<TV>
    where TV : unmanaged, ILanes<TV>
{
    [MethodImpl(Inline)]
    public static double Dot(double* x, double* y, nint length)
    {
        TV sum = default;
        for (nint c = 0; c < length; c += TV.Count)
        {
            sum = TV.AddProduct(sum, Simd.LoadUpTo<TV>(x + c, length - c), Simd.LoadUpTo<TV>(y + c, length - c));
        }

        return TV.Sum(sum);
    }

    /// <summary>dots[i] = row i · x. Up to three further entries of <paramref name="dots"/> are overwritten.</summary>
    [MethodImpl(Kernel)]
    public static void Dots(Block rows, nint count, double* x, nint length, double* dots)
    {
        for (nint i = 0, last = count - 1; i < count; i += 4)
        {
            double* r0 = rows[i], r1 = rows[Math.Min(i + 1, last)], r2 = rows[Math.Min(i + 2, last)], r3 = rows[Math.Min(i + 3, last)];
            TV d0 = default, d1 = default, d2 = default, d3 = default;
            nint c = 0;
            for (; c + TV.Count <= length; c += TV.Count)
            {
                TV values = TV.Load(x + c);
                (d0, d1) = (TV.AddProduct(d0, values, TV.Load(r0 + c)), TV.AddProduct(d1, values, TV.Load(r1 + c)));
                (d2, d3) = (TV.AddProduct(d2, values, TV.Load(r2 + c)), TV.AddProduct(d3, values, TV.Load(r3 + c)));
            }

            if (c < length)
            {
                nint rest = length - c;
                TV values = TV.LoadFirst(x + c, rest);
                (d0, d1) = (TV.AddProduct(d0, values, TV.LoadFirst(r0 + c, rest)), TV.AddProduct(d1, values, TV.LoadFirst(r1 + c, rest)));
                (d2, d3) = (TV.AddProduct(d2, values, TV.LoadFirst(r2 + c, rest)), TV.AddProduct(d3, values, TV.LoadFirst(r3 + c, rest)));
            }

            TV.SumEach(d0, d1, d2, d3, dots + i);
        }
    }

    /// <summary>x −= Σ factors[i]·row i.</summary>
    [MethodImpl(Kernel)]
    public static void SubtractCombination(double* x, nint length, double* factors, Block rows, nint count)
    {
        nint whole = length & -TV.Count, i = 0;
        for (; i + 4 <= count; i += 4)
        {
            double* r0 = rows[i], r1 = rows[i + 1], r2 = rows[i + 2], r3 = rows[i + 3];
            TV f0 = TV.Of(factors[i]);
            TV f1 = TV.Of(factors[i + 1]);
            TV f2 = TV.Of(factors[i + 2]);
            TV f3 = TV.Of(factors[i + 3]);
            for (nint c = 0; c < whole; c += TV.Count)
            {
                TV rest = TV.SubtractProduct(
                    TV.SubtractProduct(TV.Load(x + c), f0, TV.Load(r0 + c)), f1, TV.Load(r1 + c));
                TV.Store(x + c, TV.SubtractProduct(TV.SubtractProduct(rest, f2, TV.Load(r2 + c)), f3, TV.Load(r3 + c)));
            }
        }

        // The rows left over, and every row's last partial register.
        for (nint row = whole < length ? 0 : i; row < count; row++)
        {
            TV factor = TV.Of(factors[row]);
            for (nint c = row < i ? whole : 0; c < length; c += TV.Count)
            {
                TV entries = Simd.LoadUpTo<TV>(rows[row] + c, length - c);
                Simd.StoreUpTo(
                    x + c, TV.SubtractProduct(Simd.LoadUpTo<TV>(x + c, length - c), factor, entries), length - c);
            }
        }
    }

    /// <summary>row i −= scale·factors[i]·x.</summary>
    [MethodImpl(Kernel)]
    public static void SubtractOuter(Block rows, nint count, double scale, double* factors, double* x, nint length)
    {
        nint whole = length & -TV.Count, i = 0;
        for (; i + 4 <= count; i += 4)
        {
            double* r0 = rows[i], r1 = rows[i + 1], r2 = rows[i + 2], r3 = rows[i + 3];
            TV f0 = TV.Of(scale * factors[i]), f1 = TV.Of(scale * factors[i + 1]), f2 = TV.Of(scale * factors[i + 2]);
            TV f3 = TV.Of(scale * factors[i + 3]);
            for (nint c = 0; c < whole; c += TV.Count)
            {
                TV values = TV.Load(x + c);
                TV.Store(r0 + c, TV.SubtractProduct(TV.Load(r0 + c), f0, values));
                TV.Store(r1 + c, TV.SubtractProduct(TV.Load(r1 + c), f1, values));
                TV.Store(r2 + c, TV.SubtractProduct(TV.Load(r2 + c), f2, values));
                TV.Store(r3 + c, TV.SubtractProduct(TV.Load(r3 + c), f3, values));
            }
        }

        // The rows left over, and every row's last partial register.
        for (nint row = whole < length ? 0 : i; row < count; row++)
        {
            TV factor = TV.Of(scale * factors[row]);
            for (nint c = row < i ? whole : 0; c < length; c += TV.Count)
            {
                TV updated = TV.SubtractProduct(Simd.LoadUpTo<TV>(rows[row] + c, length - c), factor, Simd.LoadUpTo<TV>(x + c, length - c));
                Simd.StoreUpTo(rows[row] + c, updated, length - c);
            }
        }
    }
}
