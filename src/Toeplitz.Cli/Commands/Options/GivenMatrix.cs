namespace Toeplitz.Cli.Commands.Options;

/// <summary>A Toeplitz matrix that need not be symmetric.</summary>
/// <param name="Row">The symmetric matrix with the same first row.</param>
/// <param name="FirstColumn">
/// The first column where it differs from the first row; null if <paramref name="Row"/> is the matrix.
/// </param>
internal sealed record GivenMatrix(SymmetricToeplitz Row, double[]? FirstColumn);
