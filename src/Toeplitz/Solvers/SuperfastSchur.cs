using Toeplitz.Fourier;

namespace Toeplitz.Solvers;

/// <summary>
/// The generalised Schur algorithm of Ammar and Gragg, in O(M log² M): take the first half of the steps, move the generators on
/// by FFT, take the rest, and multiply the two halves' polynomials. It loses accuracy on ill-conditioned rows, so callers check it.
/// </summary>
internal static unsafe class SuperfastSchur
{
    private const int DirectSteps = 256;

    /// <summary>Null where a step finds the matrix not positive definite, which rounding alone can cause.</summary>
    public static Predictor? Run(double[] lags, WorkMeter meter)
    {
        int orders = lags.Length - 1;
        using Scratch reflections = new(orders), p = new(orders + 1), q = new(orders + 1);
        fixed (double* u = lags)
        {
            if (!Steps(u, u + 1, orders, reflections.Pointer, p.Pointer, q.Pointer, meter.Part(1.0 / orders)))
            {
                return null;
            }
        }

        double[] filter = new double[lags.Length];
        Schur.WriteFilter(p.Span[..orders], q.Span[..orders], filter);
        return Predictor.From(filter, reflections.Span, lags[0]);
    }

    /// <summary>As <see cref="Schur.Reflect"/> and <see cref="Schur.Accumulate"/> together, but leaving u and v alone.</summary>
    private static bool Steps(double* u, double* v, int steps, double* reflections, double* p, double* q, WorkMeter perStep)
    {
        if (steps <= DirectSteps)
        {
            perStep.Advance(steps);
            new Span<double>(u, steps).CopyTo(new Span<double>(p, steps));
            new Span<double>(v, steps).CopyTo(new Span<double>(q, steps));
            bool definite = Schur.Reflect(p, q, steps, steps, steps, reflections);
            Schur.Accumulate(reflections, definite ? steps : 0, p, q);
            return definite;
        }

        // The first part is exactly the convolver's n steps, so that its reversals are free.
        int first = 1 << int.Log2(steps - 1), rest = steps - first;
        if (!Steps(u, v, first, reflections, p, q, perStep))
        {
            return false;
        }

        Convolver convolver = Convolver.ForComplex(first);
        long spectrum = convolver.SpectrumLength;
        using var scratch = new Scratch(4 * spectrum + steps);
        double* firstP = scratch.Pointer, firstQ = firstP + spectrum, a = firstQ + spectrum, b = a + spectrum, nextU = b + spectrum;
        double* nextV = nextU + rest;
        convolver.Forward(convolver.Real(p, first), firstP);
        convolver.Forward(convolver.Real(q, first), firstQ);
        convolver.Forward(convolver.Real(u, steps), a);
        convolver.Forward(convolver.Real(v, steps), b);
        convolver.Inverse(Convolver.UpperHalf(nextU, rest), new(firstP, a, reverseFirst: true), new(firstQ, b, reverseFirst: true));
        convolver.Inverse(Convolver.UpperHalf(nextV, rest), new(firstP, b), new(firstQ, a));
        if (!Steps(nextU, nextV, rest, reflections + first, p + first, q + first, perStep))
        {
            return false;
        }

        // The leading 1 of the second p only repeats the first part. Sent through the FFT, it would add its rounding to
        // every coefficient, and the error would grow with M.
        p[first] = 0;
        convolver.Forward(convolver.Real(p + first, rest), a);
        convolver.Forward(convolver.Real(q + first, rest), b);
        double* change = nextU;
        convolver.Inverse(convolver.Real(change, steps), new(firstP, a), new(firstQ, b, reverseFirst: true));
        change[0] = 0;
        AddFirstPart(change, p, first, steps);
        convolver.Inverse(convolver.Real(change, steps), new(firstQ, a), new(firstP, b, reverseFirst: true));
        AddFirstPart(change, q, first, steps);
        return true;
    }

    private static void AddFirstPart(double* change, double* polynomial, int first, int steps)
    {
        var changes = new Span<double>(change, steps);
        var coefficients = new Span<double>(polynomial, steps);
        Vectors.Combine(1, changes[..first], 1, coefficients, coefficients);
        changes[first..].CopyTo(coefficients[first..]);
    }
}
