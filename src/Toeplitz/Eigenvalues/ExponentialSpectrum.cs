using Toeplitz.Matrices;

namespace Toeplitz.Eigenvalues;

/// <summary>
/// The Kac-Murdock-Szegő matrix, to high relative accuracy in O(1) an eigenvalue: λ = (1 − ρ²)/((1 − ρ)² + 4ρ·sin²(θ/2)),
/// where the phase of mode j solves χ = arg(ρ·sin θ + i(1 − ρ·cos θ)). No step subtracts nearly equal numbers.
/// </summary>
internal sealed class ExponentialSpectrum(ExponentialRow row, int size) : SinusoidSpectrum(size, row.Variance < 0, row.Alternates)
{
    private const double FinalStep = 1e-9;
    private readonly double _rho = row.Decay;
    private readonly double _gap = -Elementary.ExpMinusOne(-row.Rate);

    [MethodImpl(Kernel)]
    protected override void Fill(int firstMode, Span<double> eigenvalues)
    {
        double previous = Math.PI / 4, trend = 0;
        for (int i = 0, mode = firstMode; i < eigenvalues.Length; i++, mode++)
        {
            double phase = Solve(mode, previous + trend), sine = Math.Sin(HalfAngle(mode, phase));
            (trend, previous) = (i == 0 ? 0 : phase - previous, phase);
            eigenvalues[i] = row.Variance * (_gap == 0 && mode == 0 ? Size : _gap * (1 + _rho) / (_gap * _gap + 4 * _rho * sine * sine));
        }
    }

    protected override double Phase(int mode) => Solve(mode, Math.PI / 4);

    [MethodImpl(Inline)]
    private double HalfAngle(int mode, double phase) => (mode * (Math.PI / 2) + phase) / (Size + 1);

    // Newton's method within a bracket. A neighbour's phase is so good a guess that one step usually does.
    [MethodImpl(Kernel)]
    private double Solve(int mode, double guess)
    {
        if (_gap == 0)
        {
            return mode * (Math.PI / 2) / Size;
        }

        double low = 0, high = Math.PI / 2, phase = guess > low && guess <= high ? guess : high / 2;
        while (true)
        {
            (double sine, double cosine) = Math.SinCos(HalfAngle(mode, phase));
            double bend = 2 * sine * sine, excess = phase - Math.Atan2(_gap + _rho * bend, 2 * _rho * sine * cosine);
            double step = excess / (1 + 2 * _rho * (_gap - bend) / (_gap * _gap + 2 * _rho * bend) / (Size + 1));
            if (Math.Abs(step) <= FinalStep * phase)
            {
                return phase - step;
            }

            (low, high) = excess < 0 ? (phase, high) : (low, phase);
            phase = phase - step > low && phase - step <= high ? phase - step : (low + high) / 2;
        }
    }
}
