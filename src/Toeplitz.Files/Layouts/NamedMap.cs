using Toeplitz.Files.Cells;
using Toeplitz.Files.Formats;
using Toeplitz.Files.Maps;
using Toeplitz.Files.Tables;

namespace Toeplitz.Files.Layouts;

/// <summary>
/// Any table whose header names its positions: those of R/qtl2, HapMap, Eagle and SHAPEIT among them.
/// </summary>
internal sealed class NamedMap
{
    private readonly Table _table;
    private readonly MapShape _shape;
    private readonly string[] _names;
    private readonly PositionUnit?[] _units;

    public NamedMap(Table table, string[] names)
    {
        _table = table;
        _shape = new MapShape(table);
        _names = names[..Math.Min(names.Length, Row.MaxInspected)];
        _units = [.. Enumerable.Range(0, _names.Length).Select(UnitOf)];
    }

    private bool HasRates => Array.Exists(_names, MapNames.IsRate);

    /// <summary>
    /// <paramref name="chosen"/> is the column of positions, or -1; <paramref name="given"/> that of chromosomes, if
    /// any.
    /// </summary>
    public MapColumns? Match(int chosen, int? given, bool wantsPhysical)
    {
        int[] physical = Having(unit => unit.IsPhysical());
        int[] unstated = Having(unit => unit == PositionUnit.Unstated);
        int[] genetic = Having(unit => !unit.IsPhysical() && unit != PositionUnit.Unstated);
        int[] plain = Array.FindAll(unstated, column => _table.Header.Key(column) is "pos" or "position");
        int[] firstPhysical = [.. physical.Take(1)];
        int[][] choices = wantsPhysical
            ? [firstPhysical, plain, unstated, genetic]
            : [genetic, plain, unstated, firstPhysical];
        int position = chosen >= 0 ? chosen : Choose(Array.Find(choices, columns => columns.Length > 0) ?? []);
        if (position < 0)
        {
            return null;
        }

        // Beside physical positions a plain "pos" is genetic, and beside genetic ones it is physical.
        PositionUnit unit = (position < _units.Length ? _units[position] : null) ?? PositionUnit.Unstated;
        int basePairs = unit.IsPhysical()
            ? -1
            : physical.Concat(unit == PositionUnit.Unstated ? [] : unstated).FirstOrDefault(-1);
        unit = unit == PositionUnit.Unstated && basePairs >= 0 ? PositionUnit.Genetic : unit;
        int chromosome = given ?? FindChromosome(position);
        return new MapColumns(Format(chromosome, position, basePairs), chromosome, position, unit, basePairs)
        {
            PhysicalUnit = basePairs < 0 ? PositionUnit.BasePairs : _units[basePairs]!.Value,
            HasRates = HasRates,
            MayBeIntervals = position < _names.Length && MapNames.MayBeInterval(_names[position]),
        };
    }

    // A second row of the header may give the unit that the first leaves open.
    private PositionUnit? UnitOf(int column)
    {
        PositionUnit? named = MapNames.UnitOf(_names[column]);
        return named is PositionUnit.Unstated or PositionUnit.Genetic
            ? _table.Header.Rows.Where(row => ColumnNames.IsUnit(row[column]))
                .Select(row => MapNames.UnitOf(row[column]))
                .LastOrDefault(unit => unit is not null, named)
            : named;
    }

    // Without those that hold no numbers, such as the markers' names, or the intervals of another.
    private int[] Having(Predicate<PositionUnit> matches)
    {
        int[] positions =
            [.. Enumerable.Range(0, _units.Length).Where(column => _units[column] is not null && !HoldsWords(column))];
        return Array.FindAll(positions, column => matches(_units[column]!.Value)
            && !Array.Exists(positions, other => other != column && _shape.HoldsIntervalsOf(column, other)));
    }

    private bool HoldsWords(int column) =>
        _table.Sample.Count > 1 && _table.Sample.TrueForAll(row => row.Kind(column) == CellKind.Text);

    private int Choose(int[] candidates) =>
        candidates.Length < 2
            ? candidates.FirstOrDefault(-1)
            : throw new InputException(
                $"{_table.Name}: the positions could be in any of the columns {_table.Header.Labels(candidates)}. "
                + "Choose one with --column.");

    private int FindChromosome(int position)
    {
        // "Group" may be anything when there is also a "chr".
        int named = Array.FindIndex(_names, name => ColumnNames.IsChromosome(ColumnNames.Simplify(name)));
        named = named >= 0 ? named : Array.FindIndex(_names, MapNames.IsChromosome);
        if (named >= 0 || HasRates)
        {
            return named;
        }

        // Reading several chromosomes as one would link markers that are independent.
        int[] likely = [.. Enumerable.Range(0, _names.Length)
            .Where(column => column != position && _units[column] is null
                && _table.Sample[0].Kind(column) is not (CellKind.Empty or CellKind.Missing)
                && _shape.Repeats(column))];
        return likely.Length == 0 ? -1 : throw new InputException(
            $"{_table.Name}: no column is named chr, "
            + $"though column {_table.Header.Labels(likely)} may hold chromosomes. Choose it with --chromosome-column, "
            + "or give --chromosome-column none if all markers are on one.");
    }

    private string Format(int chromosome, int position, int basePairs)
    {
        if (HasRates)
        {
            return chromosome < 0
                ? "SHAPEIT or HapMap"
                : _table.Header.Key(chromosome) == "chromosome" ? "HapMap" : "Eagle";
        }

        return (_names.Length, chromosome, position, basePairs) switch
        {
            (3, 1, 2, 0) => "SHAPEIT",
            (3, 1, 2, _) when _table.Header.Key(2) == "pos" => "R/qtl2",
            _ => "table",
        };
    }
}
