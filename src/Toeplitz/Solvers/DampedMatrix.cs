using System.Numerics;
using Toeplitz.Fourier;
using Toeplitz.Matrices;

namespace Toeplitz.Solvers;

/// <summary>
/// The tall matrix K = (B; δ·I), where B is a Toeplitz matrix or its adjoint, whichever is tall, and δ is
/// the damping. A short vector has an entry for each column. A long one has a top for B's rows and, if
/// δ > 0, a bottom that is short.
/// </summary>
internal sealed class DampedMatrix<T>
    where T : unmanaged, INumberBase<T>
{
    private readonly Diagonals<T> _tall;
    private readonly DiagonalsProduct<T> _product;
    private readonly DiagonalsProduct<T> _adjointProduct;

    public DampedMatrix(Diagonals<T> diagonals, double damping)
    {
        Diagonals<T> adjoint = diagonals.Adjoint();
        IsWide = diagonals.Rows < diagonals.Columns;
        (_tall, Damping) = (IsWide ? adjoint : diagonals, damping);
        _product = new DiagonalsProduct<T>(_tall);
        _adjointProduct = new DiagonalsProduct<T>(IsWide ? diagonals : adjoint);
        Norm = BoundNormFromBelow();
    }

    /// <summary>Whether the Toeplitz matrix is wide, so that B is its adjoint.</summary>
    public bool IsWide { get; }

    public double Damping { get; }

    public int Columns => _tall.Columns;

    public int ShortLength => Scalar<T>.Parts * _tall.Columns;

    public int TopLength => Scalar<T>.Parts * _tall.Rows;

    public int LongLength => TopLength + (Damping > 0 ? ShortLength : 0);

    /// <summary>A lower bound on the 2-norm of K.</summary>
    public double Norm { get; }

    public void Multiply(ReadOnlySpan<double> shortVector, Span<double> longImage)
    {
        using var top = new Scratch(TopLength);
        _product.Multiply(shortVector, top.Span);
        Split<T>.CopyLeading(top.Span, longImage);
        for (int part = 0; Damping > 0 && part < Scalar<T>.Parts; part++)
        {
            Vectors.Scale(Damping, Split<T>.Part(shortVector, part), Split<T>.Part(longImage, part)[_tall.Rows..]);
        }
    }

    public void MultiplyAdjoint(ReadOnlySpan<double> longVector, Span<double> shortImage)
    {
        using var top = new Scratch(TopLength);
        Split<T>.CopyLeading(longVector, top.Span);
        _adjointProduct.Multiply(top.Span, shortImage);
        AddDampedBottom(longVector, shortImage);
    }

    /// <summary>Adds δ times a long vector's bottom to a short vector.</summary>
    public void AddDampedBottom(ReadOnlySpan<double> longVector, Span<double> sum)
    {
        for (int part = 0; Damping > 0 && part < Scalar<T>.Parts; part++)
        {
            Span<double> sumPart = Split<T>.Part(sum, part);
            Vectors.Combine(1, sumPart, Damping, Split<T>.Part(longVector, part)[_tall.Rows..], sumPart);
        }
    }

    /// <summary>
    /// A circulant P near (KᴴK)^(−½), so that K·P has most singular values near 1, and P's own condition number. BᴴB is
    /// nearly the Toeplitz matrix of the diagonals' autocorrelation. Parzen's window cuts that to the size of P: it
    /// keeps the spectrum positive, and lets little of a strong frequency leak into a weak one.
    /// </summary>
    public (LinearMap Apply, double Condition) Preconditioner()
    {
        const double SmallestShare = 1e-14;
        using var column = Scratch.Zeroed(ShortLength);
        AddWindowedAutocorrelation(column.Span);
        var spectrum = FourierMultiplier.Of(column.Span, Columns);
        double[] powers = spectrum.Magnitudes();
        double largest = Vectors.MaxAbs(powers), floor = SmallestShare * largest;
        for (int k = 0; k < powers.Length; k++)
        {
            spectrum[k] = 1 / SingularValue(powers[k]);
        }

        LinearMap apply = new DiagonalsProduct<T>(Diagonals<T>.Circulant(spectrum.Column())).Multiply;
        return (apply, SingularValue(largest) / SingularValue(Vectors.Least(powers)));

        double SingularValue(double power) => double.Hypot(Math.Sqrt(Math.Max(power, floor)), Damping);
    }

    private static double Parzen(double place) =>
        place <= 0.5 ? 1 - 6 * place * place * (1 - place) : 2 * (1 - place) * (1 - place) * (1 - place);

    private void AddWindowedAutocorrelation(Span<double> column)
    {
        int reach = Math.Min(_tall.Width, Columns), length = Recipe.FastLength((long)_tall.Width + reach);
        using var padded = Scratch.Zeroed((long)Scalar<T>.Parts * length);
        for (int lag = -_tall.Upper; lag <= _tall.Lower; lag++)
        {
            // A short diagonal is in few columns, and counts for that much less.
            double weight = Math.Sqrt((double)_tall.LengthOf(lag) / Columns);
            Split<T>.Set(padded.Span, lag + _tall.Upper, Scalar<T>.Times(_tall[lag], weight));
        }

        var spectrum = FourierMultiplier.Of(padded.Span, length);
        for (int k = 0; k < spectrum.Count; k++)
        {
            spectrum[k] *= Complex.Conjugate(spectrum[k]);
        }

        double[] autocorrelation = spectrum.Column();
        for (int lag = 1 - reach; lag < reach; lag++)
        {
            double window = Parzen((double)Math.Abs(lag) / Columns);
            T term = Scalar<T>.Times(Split<T>.Get(autocorrelation, (lag + length) % length), window);
            int place = (lag + Columns) % Columns;
            Split<T>.Set(column, place, Split<T>.Get(column, place) + term);
        }
    }

    private double BoundNormFromBelow()
    {
        const int PowerSteps = 2;
        using Scratch vector = new(ShortLength), image = new(TopLength);
        new RandomStream(seed: 1, stream: 0).FillSigned(vector.Span);
        double norm = 0;
        for (int step = 0; step < PowerSteps; step++)
        {
            _product.Multiply(vector.Span, image.Span);
            _adjointProduct.Multiply(image.Span, vector.Span);
            norm = Vectors.Norm(vector.Span) / Math.Max(Vectors.Norm(image.Span), double.Epsilon);
        }

        return double.Hypot(norm, Damping);
    }
}
