using Toeplitz.Fourier;
using Toeplitz.Solvers;

namespace Toeplitz;

public sealed partial class SymmetricCirculant
{
    /// <summary>
    /// The log-density of a zero-mean Gaussian vector with this covariance, in O(M log M). For a Toeplitz matrix's
    /// nearest circulant it is the debiased Whittle likelihood, an approximation of that matrix's own.
    /// </summary>
    /// <exception cref="ArgumentException">The data have the wrong length or are not finite.</exception>
    /// <exception cref="NumericalException">The circulant is not positive definite to working precision.</exception>
    public double LogLikelihood(ReadOnlySpan<double> data) => Likelihood(data).LogLikelihood;

    /// <summary>
    /// <see cref="LogLikelihood"/>, with the condition number that says how many of its digits can be trusted.
    /// </summary>
    /// <inheritdoc cref="LogLikelihood"/>
    public Likelihood Likelihood(ReadOnlySpan<double> data)
    {
        Require.Length(data, Size);
        Require.Numbers(data);
        int half = Size / 2 + 1;
        using Scratch values = new(half), re = new(half), im = new(half);
        EigenvaluesByFrequency(values.Span);
        double condition = Vectors.MaxAbs(values.Span) / Vectors.Least(values.Span);
        if (condition < 0 || Conditioning.IsSingular(condition))
        {
            throw Gaussian.NotPositiveDefinite("The circulant");
        }

        Fft.Real(data, re.Span, im.Span);
        CompensatedSum logDeterminant = default, quadraticForm = default;
        for (int k = 0; k < half; k++)
        {
            double copies = k == 0 || 2 * k == Size ? 1 : 2, value = values.Span[k], real = re.Span[k], imaginary = im.Span[k];
            logDeterminant.Add(copies * Math.Log(value));
            quadraticForm.Add(copies / Size * (real / value * real + imaginary / value * imaginary));
        }

        return new Likelihood(Gaussian.LogDensity(Size, logDeterminant.Value, quadraticForm.Value), condition);
    }
}
