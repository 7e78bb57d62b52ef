using System.Numerics;
using System.Runtime.InteropServices;
using Toeplitz.Cli.Commands;
using Toeplitz.Cli.Shell;
using Toeplitz.Native.Arguments;
using Toeplitz.Native.Calls;

namespace Toeplitz.Native.Exports;

/// <summary>Eigenvalues, exact and approximate, and the counts of tests that follow from them.</summary>
internal static unsafe class SpectrumExports
{
    private const int BriefSize = 512;

    [UnmanagedCallersOnly(EntryPoint = "engine_eigen")]
    public static Status Eigen(
        Modes flags, long size, double* column, long first, long count, double* values, double* vectors,
        nint progress, nint context) =>
        Call.Run(new Watcher(progress, context).IfMoreThan(BriefSize, size), call =>
        {
            Given.Flags(flags, Modes.Complex | Modes.Ascending);
            var slice = new SpectrumSlice(flags, size, first, count, values);
            Room.ForTransforms<double>(size);
            if (flags.HasFlag(Modes.Complex))
            {
                var matrix = new HermitianToeplitz(Given.Array((Complex*)column, slice.Size, nameof(column)));
                Eigen(call, matrix, slice, (Complex*)vectors);
            }
            else
            {
                Eigen(call, new SymmetricToeplitz(Given.Array(column, slice.Size)), slice, vectors);
            }
        });

    [UnmanagedCallersOnly(EntryPoint = "engine_approximate")]
    public static Status Approximate(
        Modes flags, long size, double* column, byte* method,
        double* values, double* residualNorm, double* rmsErrorBound) =>
        Call.Run(_ =>
        {
            Given.Flags(flags, Modes.Ascending);
            var slice = new SpectrumSlice(flags, size, 0, size, values);
            ApproximationMethod chosen = method == null ? ApproximationMethod.Nearest : MethodNamed(Given.Text(method));
            ApproxCommand.Budget(chosen).Require(size);
            Approximation approximation = new SymmetricToeplitz(Given.Array(column, slice.Count)).Approximate(chosen);
            slice.SetValues(approximation.Eigenvalues());
            Given.SetIfWanted(residualNorm, approximation.ResidualNorm);
            Given.SetIfWanted(rmsErrorBound, approximation.RmsErrorBound);
        });

    [UnmanagedCallersOnly(EntryPoint = "engine_effective_tests")]
    public static Status CountTests(
        long size, double* eigenvalues, byte* method, double gaoShare, double* count, long* floored) =>
        Call.Run(_ =>
        {
            Given.Pointer(count);
            CountMethod chosen = CountNamed(Given.Text(method));
            var options = new CountOptions { Methods = [chosen], GaoShare = gaoShare };
            EffectiveCount result =
                EffectiveTests.FromEigenvalues(Given.Array(eigenvalues, Given.Size(size)), options)[chosen];
            *count = result.Value;
            Given.SetIfWanted(floored, result.Floored);
        });

    private static void Eigen(Call call, SymmetricToeplitz matrix, SpectrumSlice slice, double* vectors)
    {
        if (vectors == null)
        {
            slice.SetValues(matrix.EigenvaluesByRank(slice.First, slice.Count, call.Progress, call.Cancellation));
            return;
        }

        var destination = new GivenVectors<double>(vectors, slice.Size, slice.Count);
        Room.ForResults(destination);
        Eigensystem system = matrix.EigensystemByRank(slice.First, slice.Count, call.Progress, call.Cancellation);
        slice.SetValues(system.Values);
        system.Vectors(0, slice.Count, destination.Slice(0, slice.Count), call.Progress, call.Cancellation);
        slice.Arrange(destination);
    }

    private static void Eigen(Call call, HermitianToeplitz matrix, SpectrumSlice slice, Complex* vectors)
    {
        if (vectors == null)
        {
            slice.SetValues(matrix.EigenvaluesByRank(slice.First, slice.Count, call.Progress, call.Cancellation));
            return;
        }

        var destination = new GivenVectors<Complex>(vectors, slice.Size, slice.Count);
        Room.ForResults(destination);
        ComplexEigensystem system = matrix.EigensystemByRank(
            slice.First, slice.Count, call.Progress, call.Cancellation);
        slice.SetValues(system.Values);
        system.Vectors(0, slice.Count, destination.Slice(0, slice.Count), call.Progress, call.Cancellation);
        slice.Arrange(destination);
    }

    private static CountMethod CountNamed(string name) => name switch
    {
        "cheverud" => CountMethod.Cheverud,
        "li-ji" => CountMethod.LiJi,
        "gao" => CountMethod.Gao,
        "galwey" => CountMethod.Galwey,
        _ => throw new ArgumentException(
            $"The method {Wording.Quote(name)} is not one that counts from eigenvalues. "
            + "Choose from cheverud, li-ji, gao, galwey."),
    };

    private static ApproximationMethod MethodNamed(string name)
    {
        string[] names = [.. ApproximationMethod.All.Select(method => method.Name)];
        return ApproximationMethod.All[OptionValues.Choice("The method", name, names)];
    }
}
