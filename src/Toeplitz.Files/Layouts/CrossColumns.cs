using Toeplitz.Files.Cells;
using Toeplitz.Files.Formats;
using Toeplitz.Files.Maps;
using Toeplitz.Files.Tables;

namespace Toeplitz.Files.Layouts;

/// <summary>
/// An R/qtl cross with a marker in each column: rows of names, chromosomes and positions, and then the individuals.
/// </summary>
internal sealed class CrossColumns
{
    private readonly Table _table;
    private readonly Row _names;
    private readonly Row _chromosomes;
    private readonly int _positionRow;
    private readonly int _leadingPhenotypes;

    public CrossColumns(Table table, int nameRow)
    {
        List<Row> rows = table.Sample;
        int chromosomeRow = nameRow + 2 < rows.Count && ColumnNames.AreUnits(rows[nameRow + 1], table.Source)
            ? nameRow + 2
            : nameRow + 1;
        (_table, _names, _chromosomes, _positionRow) = (table, rows[nameRow], rows[chromosomeRow], chromosomeRow + 1);
        _leadingPhenotypes = CountLeadingBlanks(_chromosomes);
    }

    public bool IsCross => _names.Kind(0) != CellKind.Empty && _names.Kind(_leadingPhenotypes) != CellKind.Number
        && ((_leadingPhenotypes > 0 && _names.Filled == _chromosomes.Filled) || IsRearranged());

    /// <summary>Whether a marker's name is that of a summary, such as Total, which is then noted.</summary>
    public static bool PassesSummary(Table table, Row names, int column)
    {
        string name = table.Source.Text(names, column);
        bool isSummary = table.Options.SkipLast != 0 && ColumnNames.IsSummary(ColumnNames.Simplify(name));
        if (isSummary)
        {
            table.Source.Note(
                names.Line, $"left out {Wording.Quote(name)} as a summary, not a marker. --skip-last 0 keeps it.");
        }

        return isSummary;
    }

    public void Read(MarkerCollector markers)
    {
        if (_positionRow == _table.Sample.Count || CountLeadingBlanks(_table.Sample[_positionRow]) < _leadingPhenotypes)
        {
            throw new InputException(
                $"{_table.Source.Place(_chromosomes.Line + 1)}: this R/qtl cross has no row of positions. "
                + "Add one in cM, blank under the phenotypes.");
        }

        for (int i = 0; i <= _positionRow; i++)
        {
            _table.Next();
        }

        Row positions = _table.Current;
        int width = Math.Max(_names.Filled, Math.Max(_chromosomes.Filled, positions.Filled));
        int end = width;
        while (end > _leadingPhenotypes + 1 && HoldsRemarks(positions, end - 1))
        {
            end--;
        }

        List<string> others = [];
        for (int column = _leadingPhenotypes; column < width; column++)
        {
            if (column >= end || (_chromosomes[column].IsEmpty && positions[column].IsEmpty))
            {
                others.Add($"{column + 1} ({Wording.Quote(_table.Source.Text(_names, column))})");
            }
            else if (!PassesSummary(_table, _names, column))
            {
                markers.Add(_chromosomes, column, _table.NumberOrMissing(column), double.NaN);
            }
        }

        if (others.Count > 0)
        {
            _table.Source.Note(
                "columns with no position are taken for phenotypes or remarks, not for markers: "
                + $"{Wording.List(others)}.");
        }
    }

    private static int CountLeadingBlanks(Row row)
    {
        int blanks = 0;
        while (blanks < row.Count && row[blanks].IsEmpty)
        {
            blanks++;
        }

        return blanks;
    }

    private static bool HasDigit(ReadOnlySpan<byte> cell) => cell.ContainsAnyInRange((byte)'0', (byte)'9');

    // With the phenotypes elsewhere, any table with a gap has the same outline. So the markers must
    // also show themselves: neighbours on one chromosome, numbers as positions, and codes as genotypes.
    private bool IsRearranged()
    {
        if (_positionRow + 1 >= _table.Sample.Count || _names.Filled < _chromosomes.Filled)
        {
            return false;
        }

        Row positions = _table.Sample[_positionRow], individual = _table.Sample[_positionRow + 1];
        bool hasPhenotype = false, hasNeighbours = false;
        for (int column = 0; column < _names.Filled; column++)
        {
            if (_chromosomes[column].IsEmpty)
            {
                hasPhenotype |= positions[column].IsEmpty;
                continue;
            }

            bool isGenotype = individual[column].Length == 1 || !HasDigit(individual[column]);
            if (!isGenotype || _names.Kind(column) == CellKind.Number || positions.Kind(column) == CellKind.Text)
            {
                return false;
            }

            hasNeighbours |= SharesChromosomeWithPrevious(column);
        }

        return hasPhenotype && hasNeighbours;
    }

    private bool SharesChromosomeWithPrevious(int column) =>
        column > 0 && _chromosomes[column].SequenceEqual(_chromosomes[column - 1]);

    // A digit, or the neighbour's chromosome, shows a marker with a mistyped position.
    private bool HoldsRemarks(Row positions, int column) =>
        positions.Kind(column) == CellKind.Text && !HasDigit(positions[column]) && !HasDigit(_chromosomes[column])
        && (!SharesChromosomeWithPrevious(column) || positions.Kind(column - 1) == CellKind.Text);
}
