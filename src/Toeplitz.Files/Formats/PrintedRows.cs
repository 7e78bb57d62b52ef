using System.Text;
using Toeplitz.Files.Bytes;

namespace Toeplitz.Files.Formats;

/// <summary>A cell of a printed array, and the line that it stood on.</summary>
internal readonly record struct PrintedCell(string Text, long Line);

/// <summary>The rows of an array that was pasted from a console or a script. A vector becomes a column.</summary>
internal sealed class PrintedRows : RowSource
{
    private const int MostBytes = 1 << 26;
    private const int MemoryPerByte = 40;

    private readonly List<List<PrintedCell>> _rows;
    private int _next;

    public PrintedRows(ByteSource bytes, InputOptions options, LineReader reader)
        : base(bytes, options)
    {
        HasOnlyData = HasTypedNumbers = true;
        List<PrintedCell> lines = [];
        while (reader.Next())
        {
            if (bytes.Position > MostBytes)
            {
                throw new InputException(
                    $"{Name}: past the limit of {Wording.Bytes(MostBytes)} for a printed array. "
                    + "Save it as .npy or .csv.");
            }

            InputLimits.RequireMemory(Name, lines.Count % 1024 == 0 ? MemoryPerByte * bytes.Position : 0);
            lines.Add(new PrintedCell(reader.Text, reader.Number));
        }

        _rows = PrintedArray.Parse(lines, Place);
        _rows = _rows is [var vector] ? vector.ConvertAll(cell => new List<PrintedCell>(1) { cell }) : _rows;
    }

    public override bool Read(Row row)
    {
        if (_next == _rows.Count)
        {
            return false;
        }

        List<PrintedCell> cells = _rows[_next++];
        row.Start(cells[0].Line);
        foreach (PrintedCell cell in cells)
        {
            row.Append(Encoding.UTF8.GetBytes(cell.Text));
        }

        return true;
    }

    public override string Place(long line) => $"{Name}, line {line}";
}
