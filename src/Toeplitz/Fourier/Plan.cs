namespace Toeplitz.Fourier;

/// <summary>The symmetry of a transform's input. All use the kernel exp(−2πi·mk/n), unscaled.</summary>
internal enum DftKind
{
    /// <summary>n complex values to n.</summary>
    Complex,

    /// <summary>n real values to the complex frequencies 0 to n/2.</summary>
    Real,

    /// <summary>
    /// n real values to the real frequencies 0 to n/2 of ((n − m)·x[m] + m·x[n − m])/n, which is formed as x is read.
    /// </summary>
    Even,

    /// <summary>
    /// Real values 0 to n/2, with zeros after them, to the real parts of frequencies 0 to n/2. Not in place.
    /// </summary>
    Cosine,
}

/// <summary>Complex values as two arrays. Reads past either length give 0 and writes past it are dropped.</summary>
internal readonly unsafe struct SplitArray(double* re, int reLength, double* im = null, int imLength = 0)
{
    public readonly double* Re = re;
    public readonly double* Im = im;
    public readonly int ReLength = reLength;
    public readonly int ImLength = imLength;

    [MethodImpl(Inline)]
    public ComplexLanes<TV> Load<TV>(nint index)
        where TV : unmanaged, ILanes<TV> =>
        new(Simd.LoadUpTo<TV>(Re + index, ReLength - index), Simd.LoadUpTo<TV>(Im + index, ImLength - index));

    /// <summary>Writes at most <paramref name="count"/> lanes.</summary>
    [MethodImpl(Inline)]
    public void Store<TV>(nint index, ComplexLanes<TV> value, nint count)
        where TV : unmanaged, ILanes<TV>
    {
        Simd.StoreUpTo(Re + index, value.Re, Math.Min(count, ReLength - index));
        Simd.StoreUpTo(Im + index, value.Im, Math.Min(count, ImLength - index));
    }
}

/// <summary>Immutable tables for one length, safe to share between threads.</summary>
internal abstract class Plan
{
    public abstract long Bytes { get; }
}

internal abstract class DftPlan : Plan
{
    /// <summary>The output may be the input.</summary>
    public abstract void Transform(SplitArray input, SplitArray output);
}
