using System.Runtime.InteropServices;
using Toeplitz.Hardware;
using Toeplitz.Native.Arguments;
using Toeplitz.Native.Calls;
using Toeplitz.Numerics;

namespace Toeplitz.Native.Exports;

/// <summary>Stationary series: models, likelihoods and simulation.</summary>
internal static unsafe class SeriesExports
{
    private const int BriefValues = 2048;
    private const int BriefInformation = 512;

    [UnmanagedCallersOnly(EntryPoint = "engine_model")]
    public static Status Model(byte* model, long size, double* column) => Call.Run(_ =>
    {
        Span<double> destination = Given.Array(column, Given.Size(size));
        var parsed = CorrelationModel.Parse(Given.Text(model));
        SymmetricToeplitz.FromModel(parsed, destination.Length).FirstRow.CopyTo(destination);
    });

    [UnmanagedCallersOnly(EntryPoint = "engine_autocovariance")]
    public static Status Autocovariance(long size, double* series, long maxLag, double* column) => Call.Run(_ =>
    {
        Span<double> destination = Given.Array(column, Given.Size(size));
        Room.ForTransforms<double>(size);
        int? taper = maxLag < 0 ? null : int.CreateSaturating(maxLag);
        SymmetricToeplitz.FromSeries(Given.Array(series, destination.Length), taper).FirstRow.CopyTo(destination);
    });

    [UnmanagedCallersOnly(EntryPoint = "engine_log_likelihood")]
    public static Status LogLikelihood(
        long size, double* column, long count, double* series, double* likelihoods, nint progress, nint context) =>
        Call.Run(new Watcher(progress, context).IfMoreThan(BriefValues, size, count), call =>
        {
            var data = new GivenVectors<double>(series, size, count);
            Span<double> results = Given.Array(likelihoods, data.Count);
            Room.ForSolves<double>(size);
            var matrix = new SymmetricToeplitz(Given.Array(column, data.Length));
            string? warning = null;
            for (int i = 0; i < data.Count; i++)
            {
                Likelihood likelihood = matrix.Likelihood(
                    data[i], data.Count == 1 ? call.Progress : null, call.Cancellation);
                results[i] = likelihood.LogLikelihood;
                warning ??= likelihood.Warning;
                call.Report((i + 1.0) / data.Count);
            }

            call.Outcome.Warn(warning);
        });

    [UnmanagedCallersOnly(EntryPoint = "engine_log_likelihood_gradient")]
    public static Status Gradient(
        long size, double* column, double* series, double* gradient, nint progress, nint context) =>
        Call.Run(new Watcher(progress, context).IfMoreThan(BriefValues, size), call =>
        {
            Span<double> destination = Given.Array(gradient, Given.Size(size));
            Room.ForSolves<double>(size);
            var matrix = new SymmetricToeplitz(Given.Array(column, destination.Length));
            matrix.LogLikelihoodGradient(Given.Array(series, matrix.Size), call.Progress, call.Cancellation)
                .CopyTo(destination);
        });

    [UnmanagedCallersOnly(EntryPoint = "engine_fisher_information")]
    public static Status FisherInformation(
        long size, double* column, long count, double* derivatives, double* information, nint progress, nint context) =>
        Call.Run(new Watcher(progress, context).IfMoreThan(BriefInformation, size, count), call =>
        {
            var given = new GivenVectors<double>(derivatives, size, count);
            var destination = new GivenVectors<double>(information, count, count);
            Room.ForSolves<double>(size);
            var matrix = new SymmetricToeplitz(Given.Array(column, given.Length));
            double[][] rows = [.. Enumerable.Range(0, given.Count).Select(i => given[i].ToArray())];
            double[,] result = matrix.FisherInformation(rows, call.Progress, call.Cancellation);
            MemoryMarshal.CreateSpan(ref result[0, 0], result.Length).CopyTo(destination.Slice(0, given.Count));
        });

    [UnmanagedCallersOnly(EntryPoint = "engine_simulate")]
    public static Status Simulate(
        long size, double* column, long count, long seed, double* series, nint progress, nint context) =>
        Call.Run(new Watcher(progress, context).IfMoreThan(BriefValues, size, count), call =>
        {
            var draws = new GivenVectors<double>(series, size, count);
            Room.ForSolves<double>(size);
            Room.ForResults(draws);
            GaussianSampler sampler = new SymmetricToeplitz(Given.Array(column, draws.Length))
                .Sampler(call.Progress, call.Cancellation);
            WorkMeter meter = call.Meter();
            Workers.For(
                draws.Count, i => sampler.Draw(seed, i, draws[i], meter.Part(1.0 / count)), size * count > BriefValues);
        });
}
