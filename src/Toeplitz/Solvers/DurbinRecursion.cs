namespace Toeplitz.Solvers;

/// <summary>Durbin's recursion: the best linear predictors of one order after another, in O(order) a step.</summary>
internal sealed unsafe class DurbinRecursion : IDisposable
{
    private readonly double[] _lags;
    private readonly Scratch _memory;
    private double* _backward;

    public DurbinRecursion(double[] lags)
    {
        (_lags, Variance, _memory) = (lags, lags[0], Scratch.Zeroed(2L * lags.Length));
        _backward = _memory.Pointer + 2 * lags.Length - 1;
        *_memory.Pointer = *_backward = 1;
    }

    public int Order { get; private set; }

    /// <summary>Of the prediction error. It stays positive as long as the leading block is positive definite.</summary>
    public double Variance { get; private set; }

    /// <summary>The weights, oldest value first and ending in 1, that give the prediction error.</summary>
    public ReadOnlySpan<double> Filter => new(_backward, Order + 1);

    /// <summary>Raises the order by one, and returns the partial autocorrelation.</summary>
    public double Step()
    {
        double partial = Vectors.Dot(Filter, _lags.AsSpan(1)) / Variance;
        Vectors.Cross(_memory.Pointer, --_backward, -partial, ++Order + 1);
        *_backward = -partial;
        _backward[Order] = 1;
        Variance *= (1 - partial) * (1 + partial);
        return partial;
    }

    public void Dispose() => _memory.Dispose();
}
