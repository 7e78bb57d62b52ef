using System.Numerics;
using Toeplitz.Native.Arguments;
using Toeplitz.Native.Calls;

namespace Toeplitz.Native.Operations;

/// <summary>The calls on a general matrix, once the flags have told whether its numbers are real or complex.</summary>
internal unsafe interface IMatrixOperations
{
    void Multiply(long count, double* x, double* y);

    Accuracy Solve(long count, double* b, double* x);

    Accuracy LeastSquares(double damping, long count, double* b, double* x);

    void Determinant(double* logAbsolute, double* sign);

    void NearestCirculant(double* circulant, double* residualNorm);
}

/// <inheritdoc/>
internal sealed unsafe class MatrixOperations<T>(Call call, Modes flags, StructuredMatrix<T> matrix) : IMatrixOperations
    where T : unmanaged, INumberBase<T>
{
    public void Multiply(long count, double* x, double* y)
    {
        if (flags.HasFlag(Modes.Adjoint))
        {
            Map(count, x, matrix.Rows, y, matrix.Columns)
                .InBatches(call, (_, vectors, results) => matrix.MultiplyAdjoint(vectors, results));
        }
        else
        {
            Map(count, x, matrix.Columns, y, matrix.Rows)
                .InBatches(call, (_, vectors, results) => matrix.Multiply(vectors, results));
        }
    }

    public Accuracy Solve(long count, double* b, double* x)
    {
        Room.ForSolves<T>(Math.Max(matrix.Rows, matrix.Columns));
        Accuracy accuracy = default;
        Map(count, b, matrix.Rows, x, matrix.Columns).AtOnce((_, sides, solutions) =>
            accuracy = Summarize(matrix.SolveInto(sides, solutions, call.Progress, call.Cancellation)));
        return accuracy;
    }

    public Accuracy LeastSquares(double damping, long count, double* b, double* x)
    {
        Room.ForSolves<T>(Math.Max(matrix.Rows, matrix.Columns));
        Accuracy accuracy = default;
        Map(count, b, matrix.Rows, x, matrix.Columns).AtOnce((_, sides, solutions) =>
            accuracy = Summarize(matrix.LeastSquaresInto(sides, solutions, damping, call.Progress, call.Cancellation)));
        return accuracy;
    }

    public void Determinant(double* logAbsolute, double* sign)
    {
        Given.Pointer(logAbsolute, "log_absolute");
        Given.Pointer(sign);
        Room.ForSolves<T>(matrix.Rows);
        Determinant<T> determinant = matrix.Determinant(call.Progress, call.Cancellation);
        call.Outcome.Warn(determinant.Warning);
        *logAbsolute = determinant.LogAbsolute;
        *(T*)sign = determinant.Sign;
    }

    public void NearestCirculant(double* circulant, double* residualNorm)
    {
        Span<T> destination = Given.Array((T*)circulant, matrix.Rows, nameof(circulant));
        ReadOnlySpan<Complex> column = matrix.NearestCirculant().FirstColumn;
        for (int i = 0; i < column.Length; i++)
        {
            destination[i] = T.CreateTruncating(column[i]);
        }

        if (residualNorm != null)
        {
            *residualNorm = matrix.NearestCirculantResidual();
        }
    }

    private VectorMap<T> Map(long count, double* inputs, int inputLength, double* outputs, int outputLength) => new(
        new GivenVectors<T>((T*)inputs, inputLength, count, flags, "for the given vectors"),
        new GivenVectors<T>((T*)outputs, outputLength, count, flags, "for the results"));

    private Accuracy Summarize(SolveReport report)
    {
        call.Outcome.Warn(report.Warning);
        return new Accuracy(report.RelativeResidual, report.Condition);
    }
}
