using System.Runtime.CompilerServices;
using Toeplitz.Files.Checks;
using Toeplitz.Files.Columns;
using Toeplitz.Files.Formats;
using Toeplitz.Files.Layouts;
using Toeplitz.Files.Tables;
using Toeplitz.Hardware;
using Toeplitz.MultipleTesting;
using Toeplitz.Numerics;

namespace Toeplitz.Files.Readers;

/// <summary>Reads a correlation or LD matrix, square or as one triangle, with or without names.</summary>
internal sealed class CorrelationReader(Table table, int maxSize)
{
    // 0.25 against 0.26 is one printed unit apart, but it is a mistake and no accident of rounding.
    private const double CoarsestRounding = 5e-4;

    private readonly MatrixLabels _labels = new(table);
    private readonly PrintRounding _rounding = new();

    // Each row of the matrix as the file has it.
    private List<(int Index, long Line, string Name)> _rows = [];

    private int Size => _rows.Count;

    public static CorrelationMatrix Read(string path, int maxSize, bool dropMissing, InputOptions options)
    {
        using RowSource source = FileFormats.Open(path, options);
        var table = Table.WithHeader(source, RowMeaning.Names);
        if (table.Names?.Any(name => name is "BP_A" or "POS_A" or "SNP_A" or "ID_A") == true)
        {
            throw new InputException(
                $"{table.Name}: this is PLINK's list of pairs, not a matrix. Make the matrix with plink --r square.");
        }

        return new CorrelationReader(table, Math.Min(maxSize, (int)Math.Sqrt(InputLimits.MaxValues))).Read(dropMissing);
    }

    private CorrelationMatrix Read(bool dropMissing)
    {
        List<Row> sample = table.Sample;
        bool isTriangle = sample.Count > 1 && sample[0].Filled == _labels.First + 1
            && sample[1].Filled == _labels.First + 2;
        double[] values = isTriangle ? ReadLowerTriangle() : ReadSquare();
        int[] dropped = dropMissing ? Drop(ref values) : [];
        if (Gaps.First(values) is >= 0 and int gap)
        {
            throw new InputException(
                $"{Place(gap / Size, gap % Size)}: the value is missing. "
                + "Fill it in, or give --missing drop to leave out markers until none is.");
        }

        double printed = Math.Max(_rounding.HalfUnit, table.Source.StorageRounding);
        var rule = new CorrelationRule(values, Size, printed, mostAsymmetry: 2 * CoarsestRounding);
        if (rule.Normalize(values) is { } fault)
        {
            throw new InputException($"{Place(fault.Row, fault.Column)}: {fault.Cause} {Mend(fault)}");
        }

        if (rule.IsCovariance)
        {
            table.Source.Note(
                "the diagonal is not all 1, so the matrix is taken for covariances and scaled to correlations.");
        }

        return new CorrelationMatrix(values, Size, rule.Rounding, dropped);
    }

    private double[] ReadSquare()
    {
        int size = _labels.Size;
        if (_labels.StartsWithNumberedNames())
        {
            table.Next();
        }

        if (size > maxSize)
        {
            throw table.SampleIsWhole && table.Sample.Count == 1 ? NotSquare("1 row") : TooLarge();
        }

        double[] values = InputLimits.Allocate<double>(table.Name, size * size);
        long[] lines = new long[size];
        List<int> places = [];
        while (table.Next())
        {
            int place = _labels.PlaceOfRow(Size < size ? Size : throw NotSquare("more rows"));
            lines[place] = lines[place] == 0 ? table.Current.Line : throw new InputException(
                $"{table.Place()}: {Wording.Quote(_labels.RowName())} belongs in row {place + 1}, "
                + $"which line {lines[place]} has filled. Give rows and columns the same names.");
            ReadRow(values.AsSpan(Size * size, size), place);
            places.Add(place);
        }

        if (Size < size)
        {
            throw NotSquare(Wording.Count(Size, "row"));
        }

        PutColumnsInOrder(values, places);
        if (Triangles.Complete(values, size) is { } given)
        {
            table.Source.Note($"only the {given} triangle holds values, so it is mirrored.");
        }

        return values;
    }

    // Messages count rows as the file has them, and the order of the columns then changes no digit of a result.
    private void PutColumnsInOrder(double[] values, List<int> places)
    {
        if (places.SequenceEqual(Enumerable.Range(0, Size)))
        {
            return;
        }

        for (int start = 0; start < values.Length; start += Size)
        {
            places.ConvertAll(place => values[start + place]).CopyTo(values, start);
        }
    }

    private double[] ReadLowerTriangle()
    {
        table.IsRectangular = false;
        List<double[]> rows = [];
        while (table.Next())
        {
            int count = rows.Count < maxSize ? rows.Count + 1 : throw TooLarge();
            if (table.Current.Filled - _labels.First is int found && found != count)
            {
                throw new InputException(
                    $"{table.Place()}: row {count} of a triangle needs {Wording.Count(count, "value")}, not {found}. "
                    + "Correct the row.");
            }

            rows.Add(InputLimits.Allocate<double>(table.Name, count));
            ReadRow(rows[^1], count - 1);
        }

        double[] values = InputLimits.Allocate<double>(table.Name, Size * Size);
        for (int i = 0; i < Size; i++)
        {
            rows[i].CopyTo(values, i * Size);
        }

        Triangles.Mirror(values, Size, fromBelow: true);
        return values;
    }

    [MethodImpl(Compile.Kernel)]
    private void ReadRow(Span<double> values, int place)
    {
        Row row = table.Current;
        if (!TryCopyBinary(row, values))
        {
            for (int j = 0; j < values.Length; j++)
            {
                values[j] = table.NumberOrMissing(_labels.First + j);
                _rounding.Observe(row[_labels.First + j], values[j]);
            }
        }

        _rows.Add((Size, row.Line, _labels.RowName() is { Length: > 0 } name ? name : _labels.ColumnName(place)));
    }

    // Binary numbers have no printed digits, and need a look one by one only where some may be missing or wrong.
    private bool TryCopyBinary(Row row, Span<double> values)
    {
        if (row.Numbers is null || table.Marks is not null)
        {
            return false;
        }

        row.Numbers.AsSpan(_labels.First, values.Length).CopyTo(values);
        return double.IsFinite(Vectors.MaxAbs(values));
    }

    private int[] Drop(ref double[] values)
    {
        int[] kept = CompleteMarkers.Choose(values, Size);
        if (kept.Length == 0)
        {
            throw new InputException(
                $"{table.Name}: every marker has a missing or zero variance, so --missing drop leaves none.");
        }

        int[] dropped = [.. Enumerable.Range(0, Size).Except(kept)];
        if (dropped.Length > 0)
        {
            IEnumerable<string> names = dropped.Select(
                row => _rows[row].Name is { Length: > 0 } name ? Wording.Quote(name) : $"row {row + 1}");
            table.Source.Note(
                $"dropped {Wording.Count(dropped.Length, "marker")} of {Wording.Count(Size)} for missing entries: "
                + $"{Wording.List(names)}. They are not counted as tests.");
            values = CompleteMarkers.Keep(values, Size, kept);
            _rows = [.. kept.Select(row => _rows[row])];
        }

        return dropped;
    }

    private static string Mend(CorrelationFault fault) => fault.Kind switch
    {
        CorrelationFaultKind.Variance => "Correct it, or give --missing drop if the marker does not vary.",
        _ when fault.Value <= -9 =>
            $"Correct it, or give --na={Wording.Number(fault.Value)} --missing drop if it marks a missing value.",
        _ => "Correct it.",
    };

    private string Place(int row, int column) =>
        $"{table.Source.Place(_rows[row].Line)} (matrix row {_rows[row].Index + 1}, column {_rows[column].Index + 1})";

    private InputException TooLarge() => InputLimits.TooMany(table.Name, maxSize, "rows and columns");

    private InputException NotSquare(string rows) => new(
        $"{table.Name}: {Wording.Count(_labels.Size, "column")} of numbers and {rows}, but a correlation matrix is "
        + "square. Check for a lost or extra row or column; --skip and --skip-last leave out lines around it.");
}
