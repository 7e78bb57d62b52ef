using System.Numerics;
using System.Runtime.CompilerServices;
using Toeplitz.Files.Cells;
using Toeplitz.Hardware;

namespace Toeplitz.Files.Genotypes;

/// <summary>Which numbers of a table or matrix are dosages, and which stand for missing calls.</summary>
internal sealed class DosageValues(GenotypeInput input)
{
    private readonly MissingMarks? _marks =
        input.Options.MissingMarks is { } marks ? new MissingMarks(marks, hasDecimalCommas: false) : null;

    private readonly bool _negativesAreMissing = !MissingMarks.KeepsCodes(input.Options.MissingMarks);

    // Only ever set, from any thread.
    private bool _hasMinusOne;
    private bool _hasMoreThanOne;

    public static string NotADosage(string shown) =>
        $"{shown} is not a dosage, which is from 0 to 2. "
        + (shown.Trim('"') == "3" ? "If the calls are coded 1, 2 and 3, as in R/qtl, subtract 1 from them. " : "")
        + "If it marks a missing call, name it with --na. Correlations go to --corr.";

    /// <summary>Whether --na names the number.</summary>
    public bool IsMarked(double value) => _marks is not null && _marks.IsCode(value);

    public bool IsMissing(ReadOnlySpan<byte> cell) =>
        CellClassifier.IsMissing(cell) || (_marks is not null && _marks.IsWord(cell));

    /// <summary>
    /// Makes the codes for missing calls NaN, and returns the index of the first value that is no dosage, or -1.
    /// </summary>
    [MethodImpl(Compile.Kernel)]
    public int Clean(Span<double> values)
    {
        Vector<double> two = new(2);
        Vector<long> aboveOne = default;
        for (int first = 0; first < values.Length; first += Vector<double>.Count)
        {
            if (_marks is null && first + Vector<double>.Count <= values.Length)
            {
                var part = new Vector<double>(values[first..]);
                if ((Vector.LessThan(part, Vector<double>.Zero) | Vector.GreaterThan(part, two)) == Vector<long>.Zero)
                {
                    aboveOne |= Vector.GreaterThan(part, Vector<double>.One);
                    continue;
                }
            }

            for (int i = first; i < Math.Min(values.Length, first + Vector<double>.Count); i++)
            {
                if (!TryClean(ref values[i]))
                {
                    return i;
                }
            }
        }

        if (aboveOne != Vector<long>.Zero)
        {
            _hasMoreThanOne = true;
        }

        return -1;
    }

    /// <summary>
    /// Once all are read: -1 is a missing call beside 0, 1 and 2, but a homozygote beside 0 and 1 alone.
    /// </summary>
    public void RefuseCentredCoding()
    {
        if (_hasMinusOne && !_hasMoreThanOne)
        {
            throw input.Error(
                "the calls seem to be coded -1, 0 and 1. Add 1 to them, or give --na=-1 if -1 marks a missing call.");
        }
    }

    private bool TryClean(ref double value)
    {
        value = IsMarked(value) ? double.NaN : value;
        if (!_hasMoreThanOne && value is > 1 and <= 2)
        {
            _hasMoreThanOne = true;
        }
        else if (!_hasMinusOne && value == -1)
        {
            _hasMinusOne = true;
        }

        value = _negativesAreMissing && value < 0 && double.IsInteger(value) ? double.NaN : value;
        return value is not (< 0 or > 2);
    }
}
