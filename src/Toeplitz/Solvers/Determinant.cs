using System.Numerics;
using Toeplitz.Solvers;

namespace Toeplitz;

/// <summary>A determinant as its sign and the logarithm of its magnitude, since the value itself is rarely within a double's range.</summary>
/// <typeparam name="T"><see cref="double"/> or <see cref="Complex"/>.</typeparam>
public sealed class Determinant<T>
    where T : unmanaged, INumberBase<T>
{
    /// <param name="value">The determinant.</param>
    /// <param name="condition">The matrix's condition number.</param>
    /// <param name="isExact">
    /// Whether it comes from a formula that keeps all digits whatever the condition number.
    /// </param>
    internal Determinant(LongProduct<T> value, double condition, bool isExact = false)
        : this(value.LogAbsolute, value.Sign, Conditioning.Reported(condition), isExact)
    {
    }

    private Determinant(double logAbsolute, T sign, double condition, bool isExact) =>
        (LogAbsolute, Sign, Condition, IsExact) = (logAbsolute, sign, condition, isExact);

    /// <summary>The natural logarithm of |det A|.</summary>
    public double LogAbsolute { get; }

    /// <summary>det A/|det A|: 1 or −1 for a real matrix, and on the unit circle for a complex one.</summary>
    public T Sign { get; }

    /// <summary>
    /// An estimate of the condition number in the 2-norm, usually within a factor of 10, and at most 1e15.
    /// </summary>
    public double Condition { get; }

    /// <summary>
    /// A sentence for the user if fewer than about six digits of the determinant can be trusted; otherwise null.
    /// </summary>
    public string? Warning => IsExact ? null : Conditioning.Warning(Condition, "determinant");

    internal bool IsExact { get; }

    internal Determinant<T> Negated() => new(LogAbsolute, T.Zero - Sign, Condition, IsExact);
}

/// <summary>
/// The determinant of a <see cref="SymmetricToeplitz"/> matrix, as its sign and the logarithm of its magnitude.
/// </summary>
public sealed class Determinant
{
    internal Determinant(Determinant<double> determinant) => General = determinant;

    /// <summary>The natural logarithm of |det Σ|.</summary>
    public double LogAbsolute => General.LogAbsolute;

    /// <summary>1 or −1.</summary>
    public int Sign => Math.Sign(General.Sign);

    /// <inheritdoc cref="Determinant{T}.Condition"/>
    public double Condition => General.Condition;

    /// <inheritdoc cref="Determinant{T}.Warning"/>
    public string? Warning => General.Warning;

    internal Determinant<double> General { get; }
}
