using Toeplitz.Files.Cells;
using Toeplitz.Files.Formats;
using Toeplitz.Files.Maps;
using Toeplitz.Files.Tables;

namespace Toeplitz.Files.Layouts;

/// <summary>
/// Reads the map out of an R/qtl cross file. In the "csv" layout the first three rows hold names, chromosomes and positions
/// in cM, and are blank under the phenotypes; "csvr" is the same with rows and columns exchanged.
/// </summary>
internal static class QtlCross
{
    private const int MostTitleRows = 8;

    /// <summary>
    /// Collects the markers and returns the layout's description, or null, having read nothing, if the table is not a
    /// cross.
    /// </summary>
    public static MapColumns? TryRead(Table table, MarkerCollector markers)
    {
        List<Row> rows = table.Sample;
        for (int i = 0; i + 1 < rows.Count && i < MostTitleRows && !table.Source.HasOnlyData
            && !NamesMapColumns(table, rows[i]); i++)
        {
            if (new CrossColumns(table, i) is { IsCross: true } across && !NamesMapColumns(table, rows[i + 1]))
            {
                across.Read(markers);
                return new MapColumns("R/qtl csv", 1, 2, PositionUnit.Centimorgans);
            }

            if (IsPhenotype(rows[i]) && rows[i].Filled > 3 && !NamesMapColumns(table, rows[i + 1]))
            {
                ReadDown(table, i, markers);
                return new MapColumns("R/qtl csvr", 1, 2, PositionUnit.Centimorgans);
            }
        }

        return null;
    }

    private static bool IsPhenotype(Row row) => row.Kind(0) != CellKind.Empty && row[1].IsEmpty && row[2].IsEmpty;

    private static bool NamesMapColumns(Table table, Row row)
    {
        bool chromosome = false;
        bool position = false;
        for (int i = 0; i < row.Inspected; i++)
        {
            if (row.Kind(i) == CellKind.Text)
            {
                string name = table.Source.Text(row, i);
                chromosome |= MapNames.IsChromosome(name);
                position |= MapNames.UnitOf(name) is not null;
            }
        }

        return position && (chromosome || row.Filled <= 3);
    }

    private static void ReadDown(Table table, int firstRow, MarkerCollector markers)
    {
        bool inMarkers = false;
        for (int i = 0; table.Next(); i++)
        {
            Row row = table.Current;
            inMarkers |= i >= firstRow && !row[1].IsEmpty;
            if (inMarkers && CrossColumns.PassesSummary(table, row, 0))
            {
                continue;
            }

            if (inMarkers && row.Kind(2) == CellKind.Text)
            {
                throw new InputException(
                    $"{table.Place(2)}: {Wording.Quote(table.Text(2))} is not a position. "
                    + "An R/qtl cross needs cM in its third column.");
            }

            if (inMarkers)
            {
                markers.Add(row, 1, table.NumberOrMissing(2), double.NaN);
            }
        }
    }
}
