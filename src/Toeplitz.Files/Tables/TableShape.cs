using Toeplitz.Files.Cells;
using Toeplitz.Files.Formats;

namespace Toeplitz.Files.Tables;

/// <summary>
/// What most of a file's first rows have in common: how many cells, and which columns hold numbers or dates.
/// </summary>
internal sealed class TableShape
{
    private readonly CellKind[] _kinds;

    public TableShape(List<Row> rows)
    {
        List<Row> body = rows.FindAll(row => row.Has(CellKind.Number));
        body = body.Count > 0 ? body : [rows[^1]];
        Count = Commonest(body, row => row.Count);
        Filled = Math.Min(Count, Commonest(body, row => row.Filled));
        bool hasOnlyText = !body[0].Has(CellKind.Number)
            && !body[0].Has(CellKind.Missing) && !body[0].Has(CellKind.Garbled);
        _kinds = new CellKind[Math.Min(Count, Row.MaxInspected)];
        for (int column = 0; column < _kinds.Length; column++)
        {
            _kinds[column] = hasOnlyText ? CellKind.Number : UsualKind(body, column);
        }
    }

    public int Count { get; }

    /// <summary>The usual number of cells without the empty ones at the end.</summary>
    public int Filled { get; }

    public bool Fits(Row row) => row.Count >= Filled && row.Filled <= Count;

    public bool IsNumeric(int column) => column < _kinds.Length && _kinds[column] == CellKind.Number;

    public bool IsDated(int column) => column < _kinds.Length && _kinds[column] == CellKind.Date;

    // On a tie the later row wins, since titles come first.
    private static int Commonest(List<Row> rows, Func<Row, int> measure)
    {
        Dictionary<int, int> votes = [];
        int best = 0;
        foreach (Row row in rows)
        {
            int value = measure(row);
            votes[value] = votes.GetValueOrDefault(value) + 1;
            best = votes[value] >= votes.GetValueOrDefault(best) ? value : best;
        }

        return best;
    }

    private CellKind UsualKind(List<Row> body, int column)
    {
        int values = 0;
        int texts = 0;
        int dates = 0;
        foreach (Row row in body)
        {
            CellKind kind = Fits(row) ? row.Kind(column) : CellKind.Empty;
            values += kind is CellKind.Number or CellKind.Missing ? 1 : 0;
            texts += kind == CellKind.Text ? 1 : 0;
            dates += kind == CellKind.Date ? 1 : 0;
        }

        return values > 0 && values >= texts + dates ? CellKind.Number
            : dates > 2 * texts ? CellKind.Date
            : CellKind.Text;
    }
}
