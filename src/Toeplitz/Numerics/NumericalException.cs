namespace Toeplitz;

/// <summary>Why the mathematics has no answer.</summary>
public enum NumericalFailure
{
    /// <summary>The quantity does not exist for these arguments, or does not fit in a double.</summary>
    Undefined,

    /// <summary>The matrix is singular to working precision.</summary>
    Singular,

    /// <summary>The matrix is not a covariance matrix.</summary>
    NotPositiveDefinite,

    /// <summary>No method within reach gave a result that passed its check.</summary>
    NotConverged,
}

/// <summary>The input is well formed, but the mathematics has no answer.</summary>
public sealed class NumericalException : ArithmeticException
{
    internal NumericalException(NumericalFailure failure, string message)
        : base(message) => Failure = failure;

    /// <summary>The kind of failure.</summary>
    public NumericalFailure Failure { get; }
}
