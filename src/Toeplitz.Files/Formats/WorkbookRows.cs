using System.Globalization;
using System.Text;
using ExcelDataReader;
using Toeplitz.Files.Bytes;
using Toeplitz.Files.Cells;

namespace Toeplitz.Files.Formats;

/// <summary>The rows of one sheet of an .xlsx or .xls workbook.</summary>
internal sealed class WorkbookRows : RowSource
{
    private const int RowsSearchedForNumbers = 200;

    private readonly IExcelDataReader _reader;
    private readonly byte _mark;
    private long _row;

    private WorkbookRows(ByteSource bytes, InputOptions options, IExcelDataReader reader)
        : base(bytes, options)
    {
        _reader = reader;
        _mark = options.DecimalMark is null ? NumberSyntax.Point : NumberSyntax.ParseMark(options.DecimalMark);
        int sheet = ChooseSheet();
        reader.Reset();
        for (int i = 0; i < sheet; i++)
        {
            reader.NextResult();
        }

        Name += $", sheet {Wording.Quote(reader.Name)}";
    }

    public static RowSource Open(ByteSource bytes, InputOptions options, Func<Stream> load)
    {
        try
        {
            TextEncodings.RegisterCodePages();
            return new WorkbookRows(bytes, options, ExcelReaderFactory.CreateReader(load()));
        }
        catch (Exception error) when (IsDamage(error))
        {
            throw Damaged(bytes.Name, error);
        }
    }

    public override bool Read(Row row)
    {
        // The workbook library visits every cell of the rectangle, whether it is empty or not.
        if ((long)_reader.FieldCount * _reader.RowCount > InputLimits.MaxValues)
        {
            throw new InputException(
                $"{Name}: the sheet reaches row {Wording.Count(_reader.RowCount)} and column "
                + $"{Wording.Count(_reader.FieldCount)}, past the limit of {Wording.Count(InputLimits.MaxValues)} "
                + "cells. Clear the far cells, or save the table as .csv.");
        }

        try
        {
            for (int emptyRows = 0; _reader.Read(); emptyRows++)
            {
                Options.Cancellation.ThrowIfCancellationRequested();
                row.Start(++_row);
                for (int i = 0; i < _reader.FieldCount; i++)
                {
                    AppendCell(row, _reader.GetValue(i));
                }

                if (row.Filled > 0 && (row[0] is not [(byte)'#', (byte)' ', ..] || row.Filled > 1))
                {
                    row.EmptyLinesBefore = emptyRows;
                    return true;
                }
            }

            return false;
        }
        catch (Exception error) when (IsDamage(error))
        {
            throw Damaged(Name, error);
        }
    }

    public override void Dispose()
    {
        _reader.Dispose();
        base.Dispose();
    }

    private void AppendCell(Row row, object? value)
    {
        Span<byte> digits = stackalloc byte[32];
        if (value is double number && number.TryFormat(digits, out int length, "R", CultureInfo.InvariantCulture))
        {
            // Stored numbers take the mark that the user gave for the numbers typed as text.
            digits.Replace(NumberSyntax.Point, _mark);
            row.Append(digits[..length]);
            return;
        }

        string? text = value is DateTime date
            ? date.ToString(
                date.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "yyyy-MM-ddTHH:mm:ss.FFF",
                CultureInfo.InvariantCulture)
            : Convert.ToString(value, CultureInfo.InvariantCulture);
        row.Append(Encoding.UTF8.GetBytes(text?.Trim() ?? ""));
    }

    // The workbook library reports a damaged file with whatever exception it happens to meet.
    private static bool IsDamage(Exception error) => error is not (InputException or OperationCanceledException);

    private static InputException Damaged(string name, Exception error) => error is OutOfMemoryException
        ? InputLimits.OutOfMemory(name)
        : new($"{name}: the workbook is damaged, or has a password. Save it again as .xlsx or .csv, without one.");

    private int ChooseSheet()
    {
        List<string> names = [];
        List<int> withNumbers = [];
        do
        {
            if (Options.Sheet is null && _reader.VisibleState is null or "visible" && SheetHasNumbers())
            {
                withNumbers.Add(names.Count);
            }

            names.Add(_reader.Name);
        }
        while (_reader.NextResult());

        string list = Wording.List(names.Select(Wording.Quote));
        if (Options.Sheet is { } wanted)
        {
            int named = names.FindIndex(name => name.Trim().Equals(wanted.Trim(), StringComparison.OrdinalIgnoreCase));
            return named >= 0 ? named
                : int.TryParse(wanted, CultureInfo.InvariantCulture, out int position) && position >= 1
                    && position <= names.Count ? position - 1
                : throw new InputException(
                    $"{Name}: no sheet {Wording.Quote(wanted)}. Give --sheet one of {list}, or its position from 1.");
        }

        if (withNumbers.Count > 1)
        {
            throw new InputException($"{Name}: several sheets hold numbers. Choose one of {list} with --sheet.");
        }

        int sheet = withNumbers.FirstOrDefault();
        if (names.Count > 1)
        {
            Note($"reading the sheet {Wording.Quote(names[sheet])}; --sheet chooses another.");
        }

        return sheet;
    }

    private bool SheetHasNumbers()
    {
        var row = new Row();
        bool found = false;
        for (int i = 0; i < RowsSearchedForNumbers && !found && Read(row); i++)
        {
            found = row.Has(CellKind.Number);
        }

        _row = 0;
        return found;
    }
}
