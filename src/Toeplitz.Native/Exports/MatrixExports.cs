using System.Numerics;
using System.Runtime.InteropServices;
using Toeplitz.Native.Arguments;
using Toeplitz.Native.Calls;
using Toeplitz.Native.Operations;

namespace Toeplitz.Native.Exports;

/// <summary>Products, solves and determinants of Toeplitz and Hankel matrices, real or complex.</summary>
internal static unsafe class MatrixExports
{
    private const Modes Kinds = Modes.Complex | Modes.Hankel;

    // The most values for which even the slowest route ends within a fraction of a second.
    private const int BriefProduct = 1 << 18;
    private const int BriefSolve = 2048;
    private const int BriefLeastSquares = 256;

    [UnmanagedCallersOnly(EntryPoint = "engine_multiply")]
    public static Status Multiply(
        Modes flags, long rows, long columns, double* column, double* row, long count, double* x, double* y,
        nint progress, nint context) =>
        Call.Run(new Watcher(progress, context).IfMoreThan(BriefProduct, Math.Max(rows, columns), count), call =>
        {
            Given.Flags(flags, Kinds | Modes.Adjoint | Modes.ByRow);
            On(call, flags, rows, columns, column, row).Multiply(count, x, y);
        });

    [UnmanagedCallersOnly(EntryPoint = "engine_solve")]
    public static Status Solve(
        Modes flags, long size, double* column, double* row, long count, double* b, double* x, Accuracy* accuracy,
        nint progress, nint context) =>
        Call.Run(new Watcher(progress, context).IfMoreThan(BriefSolve, size, count), call =>
        {
            Given.Flags(flags, Kinds | Modes.ByRow);
            Given.SetIfWanted(accuracy, On(call, flags, size, size, column, row).Solve(count, b, x));
        });

    [UnmanagedCallersOnly(EntryPoint = "engine_least_squares")]
    public static Status LeastSquares(
        Modes flags, long rows, long columns, double* column,
        double* row, double damping, long count, double* b, double* x,
        Accuracy* accuracy, nint progress, nint context) =>
        Call.Run(new Watcher(progress, context).IfMoreThan(BriefLeastSquares, Math.Max(rows, columns), count), call =>
        {
            Given.Flags(flags, Kinds | Modes.ByRow);
            Given.SetIfWanted(accuracy, On(call, flags, rows, columns, column, row).LeastSquares(damping, count, b, x));
        });

    [UnmanagedCallersOnly(EntryPoint = "engine_determinant")]
    public static Status Determinant(
        Modes flags, long size, double* column, double* row,
        double* logAbsolute, double* sign, nint progress, nint context) =>
        Call.Run(new Watcher(progress, context).IfMoreThan(BriefSolve, size), call =>
        {
            Given.Flags(flags, Kinds);
            On(call, flags, size, size, column, row).Determinant(logAbsolute, sign);
        });

    [UnmanagedCallersOnly(EntryPoint = "engine_nearest_circulant")]
    public static Status NearestCirculant(
        Modes flags, long size, double* column, double* row, double* circulant, double* residualNorm) =>
        Call.Run(call =>
        {
            Given.Flags(flags, Modes.Complex);
            On(call, flags, size, size, column, row).NearestCirculant(circulant, residualNorm);
        });

    private static IMatrixOperations On(Call call, Modes flags, long rows, long columns, double* column, double* row)
    {
        var matrix = new GivenMatrix(flags, rows, columns, column, row);
        return flags.HasFlag(Modes.Complex)
            ? new MatrixOperations<Complex>(call, flags, matrix.Create<Complex>())
            : new MatrixOperations<double>(call, flags, matrix.Create<double>());
    }
}
