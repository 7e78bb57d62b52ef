using System.Text;
using Toeplitz.Files.Cells;
using Toeplitz.Files.Columns;
using Toeplitz.Files.Tables;

namespace Toeplitz.Files.Checks;

/// <summary>Checks that the values of a first row stand at equal steps from lag 0.</summary>
internal static class Lags
{
    // Lags in years or seconds are printed rounded.
    private const double Slack = 0.25;

    /// <summary>Returns the row, given the keys of a column that is named as the lag.</summary>
    public static double[] Arrange(Readings read)
    {
        double[] lags = read.Keys;
        double[] steps =
            [.. lags.Take(100).Zip(lags.Skip(1), (lag, next) => next - lag).Where(step => step > 0).Order()];
        double step = steps.Length > 0 ? steps[(steps.Length - 1) / 2] : 1;
        RequireSteps(read, step);
        if (step != 1)
        {
            read.Source.Note(
                $"the lags advance by {Wording.Rounded(step)}, which is taken for one step along the row.");
        }

        double start = Math.Round(lags[0] / step, 1);
        return start switch
        {
            0 => FromLagZero(read),

            // R counts from 1, and then the first value is the correlation at lag 0.
            1 => WithDiagonal(read, seemsToLackIt: read.Values[0] != 1, "the lags start at 1"),
            < 0 => OneSide(read, (int)Math.Min(-start, lags.Length)),
            _ => throw Faulty(read, 0, due: 0),
        };
    }

    /// <summary>
    /// Returns the row, given keys that count the rows from 0 or 1, or none. The values may still show a lack of lag 0.
    /// </summary>
    public static double[] Count(Readings read, bool mayBeLags)
    {
        RequireSteps(read, step: 1);
        if (read.Keys is [not (0 or 1), ..])
        {
            throw Faulty(read, 0, due: 0);
        }

        if (read.Keys is [0, ..] && mayBeLags)
        {
            return FromLagZero(read);
        }

        string name = ColumnNames.Simplify(read.Name ?? "");
        bool areCorrelations = name is "acf" or "ac" or "rho" || name.StartsWith("autocorr", StringComparison.Ordinal);
        bool lacksOne = ((mayBeLags && read.Keys.Length > 0) || areCorrelations)
            && Array.TrueForAll(read.Values, value => Math.Abs(value) < 0.9999);
        return WithDiagonal(read, lacksOne, "these look like autocorrelations from lag 1");
    }

    private static double[] FromLagZero(Readings read) => GivenDiagonal(read.Source.Options) is null
        ? read.Values
        : throw new InputException($"{read.Place(0)}: the table has lag 0 already. Leave out --lag-zero.");

    private static double[] WithDiagonal(Readings read, bool seemsToLackIt, string evidence)
    {
        if (GivenDiagonal(read.Source.Options) is double diagonal)
        {
            return [diagonal, .. read.Values];
        }

        return !seemsToLackIt || read.Source.Options.LagZero is not null ? read.Values : throw new InputException(
            $"{read.Place(0)}: {evidence}, so lag 0, the diagonal, is missing. Give --lag-zero 1 for autocorrelations, "
            + "or the variance in place of 1; or --lag-zero first if the first value is the diagonal.");
    }

    private static double? GivenDiagonal(InputOptions options)
    {
        if (options.LagZero is null || InputOptions.Says(options.LagZero, "first"))
        {
            return null;
        }

        return NumberSyntax.TryParse(
            Encoding.UTF8.GetBytes(options.LagZero), NumberSyntax.Point, false, out double value)
            ? value
            : throw new InputException(
                $"--lag-zero {Wording.Quote(options.LagZero)} is not a finite number. Give one, or the word first.");
    }

    // From -k to k, as numpy.correlate and MATLAB's xcorr give them.
    private static double[] OneSide(Readings read, int middle)
    {
        double[] values = read.Values;
        bool isMirrored = values.Length == (2 * middle) + 1
            && Enumerable.Range(1, middle).All(
                k => Math.Abs(values[middle + k] - values[middle - k]) <= 1e-9 * Math.Abs(values[middle]));
        if (!isMirrored)
        {
            throw new InputException(
                $"{read.Place(0)}: the negative lags do not mirror the positive ones, so this is no symmetric matrix. "
                + $"Give the lags from 0; solve and logdet take the others with --first-column.");
        }

        read.Source.Note("the negative lags mirror the positive ones, so the row is read from lag 0.");
        return values[middle..];
    }

    private static void RequireSteps(Readings read, double step)
    {
        double[] lags = read.Keys;
        for (int i = 1; i < lags.Length; i++)
        {
            if (!(Math.Abs(lags[i] - lags[i - 1] - step) <= Slack * step))
            {
                throw Faulty(read, i, lags[i - 1] + step);
            }
        }
    }

    private static InputException Faulty(Readings read, int index, double due) => new(
        $"{read.Place(index)}: the lag or index is \"{Wording.Number(read.Keys[index])}\" where {Wording.Number(due)} "
        + "is due. Give every lag once, in order, from 0; or --time-column none to take the rows as they stand. "
        + "A time series goes with --series.");
}
