using Toeplitz.Fourier;
using Toeplitz.Hardware;

namespace Toeplitz.Tests.Fourier;

public class FftTests
{
    private const double Tolerance = 2e-15;

    private enum Input
    {
        Complex,
        Real,
        Even,
        Blended,
    }

    [Fact]
    public void EveryLengthTo512MatchesTheExactDft()
    {
        for (int length = 1; length <= 512; length++)
        {
            CheckEveryKindAndWidth(length, int.MaxValue);
        }
    }

    [Fact]
    public void EveryLongerGridOfTablesMatchesTheExactDftInPlace()
    {
        foreach (int lanes in Machine.Widths)
        {
            using var machine = new Machine(lanes);
            for (int length = 513; length <= Recipe.LongestTableSide * Recipe.LongestTableSide; length++)
            {
                if (Recipe.For(length, DftKind.Even, lanes).Algorithm == DftAlgorithm.FourStepTables)
                {
                    CheckEvenInPlace(length);
                }
            }
        }
    }

    [Theory]
    [InlineData(1000)] // the last tiles overlap
    [InlineData(1024)]
    [InlineData(33 * 37)]
    [InlineData(4096)]
    [InlineData(9 * 127)] // too thin for any grid but the narrowest
    [InlineData(127 * 127)]
    [InlineData(7 * 11 * 13 * 17)]
    [InlineData(46_349)] // a prime whose square overflows 32 bits
    [InlineData(65_536)]
    [InlineData(2 * 65_537)]
    [InlineData(177_147)]
    [InlineData(1_000_000)]
    [InlineData(1_000_003)]
    [InlineData(1 << 20)]
    public void LargeLengthsMatchTheExactDftAtSampledFrequencies(int length) => CheckEveryKindAndWidth(length, Math.Max(16, 4_000_000 / length));

    [Theory]
    [InlineData(1 << 20)]
    [InlineData(999_999)]
    [InlineData(100_003)]
    public void TransformingTwiceReversesEveryValue(int length)
    {
        double[] original = Reference.Noise(length, 1), re = [.. original], im = new double[length], half = new double[length / 2 + 1];
        Fft.Complex(re, im);
        Fft.Even(Reference.Row(length, m => (original[m] + original[(length - m) % length]) / 2), half);
        Expect.Normwise(re[..half.Length], half, Tolerance);
        Fft.Complex(re, im);
        Expect.Normwise(Reference.Row(length, m => length * original[(length - m) % length]), re, Tolerance);
    }

    [Fact]
    public void TheThreadCountDoesNotChangeOneBit()
    {
        double[] values = Reference.Noise(300_000, 2);
        Assert.Equal(Transform(1), Transform(3));

        double[] Transform(int threads)
        {
            using var machine = new Machine(threads: threads);
            double[] half = new double[values.Length / 2 + 1];
            Fft.Even(values, half);
            return half;
        }
    }

    private static void CheckEvenInPlace(int length)
    {
        double[] noise = Reference.Noise(length, length);
        double[] values = Reference.Row(length, m => noise[Math.Min(m, length - m)]);
        DoubleDouble[] input = [.. values.Select(value => (DoubleDouble)value)];
        var exact = new ExactDft(length);
        double[] expected = Reference.Row(length / 2 + 1, k => exact.At(input, new double[length], k).Re.High);
        double[] untouched = values[expected.Length..];
        Fft.Even(values, values);
        Expect.Normwise([.. expected, .. untouched], values, Tolerance, $"length {length}");
    }

    private static void CheckEveryKindAndWidth(int length, int frequencyCount)
    {
        var exact = new ExactDft(length);
        foreach (Input kind in Enum.GetValues<Input>())
        {
            double[] re = Reference.Noise(length, length), im = kind == Input.Complex ? Reference.Noise(length, -length - 7) : new double[length];
            re = kind == Input.Even ? Reference.Row(length, m => re[Math.Min(m, length - m)]) : re;
            int outputs = kind == Input.Complex ? length : length / 2 + 1;
            int[] frequencies = outputs <= frequencyCount
                ? [.. Enumerable.Range(0, outputs)]
                : [0, outputs - 1, .. Enumerable.Range(1, frequencyCount).Select(i => (int)(i * 2_654_435_761L % outputs))];
            DoubleDouble[] input = [.. re.Select(
                (value, m) => kind == Input.Blended && m > 0 ? ((DoubleDouble)value * (length - m) + (DoubleDouble)re[^m] * m) / length : value)];
            (DoubleDouble Re, DoubleDouble Im)[] expected = [.. frequencies.AsParallel().AsOrdered().Select(k => exact.At(input, im, k))];
            foreach (int lanes in Machine.Widths)
            {
                using var machine = new Machine(lanes);
                (double[] outRe, double[] outIm) = Transform(kind, re, im, outputs);
                double error =
                    frequencies.Select((k, i) => Math.Pow((expected[i].Re - outRe[k]).High, 2) + Math.Pow((expected[i].Im - outIm[k]).High, 2)).Sum();
                double norm = expected.Sum(value => Math.Pow(value.Re.High, 2) + Math.Pow(value.Im.High, 2));
                Expect.Near(0, Math.Sqrt(error / norm), Tolerance, $"{kind}, length {length}, {lanes} lanes");
            }
        }
    }

    private static (double[] Re, double[] Im) Transform(Input kind, double[] re, double[] im, int outputs)
    {
        DirtyTheScratchPool();
        double[] outRe = kind == Input.Complex ? [.. re] : Reference.Row(outputs, _ => double.NaN), outIm = im[..outputs];
        switch (kind)
        {
            case Input.Complex: Fft.Complex(outRe, outIm); break;
            case Input.Real: Fft.Real(re, outRe, outIm); break;
            default: Fft.Even(re, outRe); break;
        }

        return (outRe, outIm);
    }

    private static void DirtyTheScratchPool()
    {
        for (int length = 512; length <= 16_384; length *= 2)
        {
            using Scratch first = new(length), second = new(length);
            first.Span.Fill(double.NaN);
            second.Span.Fill(double.NaN);
        }
    }
}
