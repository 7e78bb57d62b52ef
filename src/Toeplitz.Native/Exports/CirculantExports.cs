using System.Numerics;
using System.Runtime.InteropServices;
using Toeplitz.Native.Arguments;
using Toeplitz.Native.Calls;
using Toeplitz.Native.Operations;
using Toeplitz.Solvers;

namespace Toeplitz.Native.Exports;

/// <summary>Solves with one circulant, or with one for each right-hand side.</summary>
internal static unsafe class CirculantExports
{
    private const int BriefValues = 1 << 18;

    private delegate void Solver<T>(ReadOnlySpan<T> column, ReadOnlySpan<T> sides, Span<T> solutions);

    [UnmanagedCallersOnly(EntryPoint = "engine_solve_circulant")]
    public static Status Solve(
        Modes flags, long size, double* column, double tolerance,
        long count, double* b, double* x, nint progress, nint context) =>
        Call.Run(new Watcher(progress, context).IfMoreThan(BriefValues, size, count), call =>
        {
            Given.Flags(flags, Modes.Complex | Modes.LeastSquares | Modes.ByRow | Modes.EachItsOwn);
            var method = new Method(tolerance, flags.HasFlag(Modes.LeastSquares));
            if (flags.HasFlag(Modes.Complex))
            {
                SolveAll(call, flags, size, (Complex*)column, count, (Complex*)b, (Complex*)x, tolerance, method.Solve);
            }
            else
            {
                SolveAll(call, flags, size, column, count, b, x, tolerance, method.Solve);
            }
        });

    private static void SolveAll<T>(
        Call call, Modes flags, long size, T* column, long count, T* b, T* x, double tolerance, Solver<T> solve)
        where T : unmanaged, INumberBase<T>
    {
        Room.ForTransforms<T>(size);
        bool eachItsOwn = flags.HasFlag(Modes.EachItsOwn);
        var columns = new GivenVectors<T>(column, size, eachItsOwn ? count : 1, flags);
        var map = new VectorMap<T>(
            new GivenVectors<T>(b, size, count, flags), new GivenVectors<T>(x, size, count, flags));
        map.InBatches(call, (first, sides, solutions) =>
        {
            if (!eachItsOwn)
            {
                solve(columns[0], sides, solutions);
                return;
            }

            int length = columns.Length;
            int systems = sides.Length / length;
            ReadOnlySpan<T> own = columns.Read(first, systems);
            int solved = ShortCirculants.Suit(length, systems)
                ? ShortCirculants.SolveLeading(length, own, sides, solutions, Math.Max(tolerance, 0))
                : 0;
            for (int start = solved * length; start < sides.Length; start += length)
            {
                solve(own.Slice(start, length), sides.Slice(start, length), solutions.Slice(start, length));
            }
        });
    }

    private sealed class Method(double tolerance, bool leastSquares)
    {
        public void Solve(ReadOnlySpan<double> column, ReadOnlySpan<double> sides, Span<double> solutions)
        {
            var circulant = Circulant.FromFirstColumn(column);
            if (leastSquares)
            {
                circulant.LeastSquaresInto(sides, solutions, ToleranceFor(circulant));
            }
            else
            {
                circulant.SolveInto(sides, solutions, ToleranceFor(circulant));
            }
        }

        public void Solve(ReadOnlySpan<Complex> column, ReadOnlySpan<Complex> sides, Span<Complex> solutions)
        {
            var circulant = Circulant.FromFirstColumn(column);
            if (leastSquares)
            {
                circulant.LeastSquaresInto(sides, solutions, ToleranceFor(circulant));
            }
            else
            {
                circulant.SolveInto(sides, solutions, ToleranceFor(circulant));
            }
        }

        private double ToleranceFor(Circulant circulant) => tolerance < 0 ? circulant.RankTolerance : tolerance;
    }
}
