using System.Buffers;
using Toeplitz.Files.Formats;
using Toeplitz.MultipleTesting.Genotypes;

namespace Toeplitz.Files.Genotypes;

/// <summary>
/// A .npy matrix of dosages, read where it lies. Its rows are those of the storage: the columns, in Fortran's order.
/// </summary>
internal sealed class NpyGrid(NpyHeader header, GridFile file)
    : DosageGrid(
        header.IsColumnMajor ? header.Columns : header.Rows, header.IsColumnMajor ? header.Rows : header.Columns)
{
    private readonly bool _isSpooled = !file.Input.Bytes.CanPeek;

    public static VariantReader OpenReader(GenotypeInput input, DosageHints hints)
    {
        var header = new NpyHeader(input.Bytes);
        ChromosomeList? chromosomes = ChromosomeList.Read(hints.ChromosomesPath, input.Options);
        if (hints.VariantsIn is null && chromosomes is null && header.Rows > header.Columns)
        {
            input.Note(
                $"read as {Wording.Count(header.Rows, "sample")} in rows and "
                + $"{Wording.Count(header.Columns, "variant")} in columns. "
                + "If it is the other way round, give --variants-in rows.");
        }

        var file = new GridFile(input, "dosage matrix", new DosageValues(input), new Spool(input));
        try
        {
            var grid = new NpyGrid(header, file);
            grid.RequireWhole();
            bool isStoredByVariant = (hints.VariantsIn == VariantsIn.Rows) != header.IsColumnMajor;
            return new FileGridReader(
                file, grid, isStoredByVariant ? VariantsIn.Rows : VariantsIn.Columns, chromosomes);
        }
        catch
        {
            file.Spool.Dispose();
            throw;
        }
    }

    public override void Read(int row, int firstColumn, Span<double> destination)
    {
        byte[] rented = ArrayPool<byte>.Shared.Rent(destination.Length * header.ItemBytes);
        Span<byte> raw = rented.AsSpan(0, destination.Length * header.ItemBytes);
        long offset = ((long)row * Columns + firstColumn) * header.ItemBytes;
        if ((_isSpooled ? file.Spool.Read(raw, offset) : file.Input.Bytes.Peek(raw, offset)) < raw.Length)
        {
            throw file.Input.Error("the file could not be read to its end.");
        }

        header.Convert(raw, destination);
        ArrayPool<byte>.Shared.Return(rented);
        if (file.Values.Clean(destination) is >= 0 and int wrong)
        {
            (int down, int across) = header.IsColumnMajor ? (firstColumn + wrong, row) : (row, firstColumn + wrong);
            string cause = DosageValues.NotADosage(Wording.Number(destination[wrong]));
            throw new InputException($"{file.Input.Name}, row {down + 1}, column {across + 1}: {cause}");
        }
    }

    // A pipe or a packed file cannot be read out of order, so it is copied first.
    private void RequireWhole()
    {
        long expected = (long)Rows * Columns * header.ItemBytes;
        byte[] buffer = _isSpooled ? new byte[1 << 20] : [];
        while (_isSpooled && file.Spool.Length <= expected && file.Input.Bytes.Fill(buffer) is > 0 and int count)
        {
            file.Spool.Append(buffer.AsSpan(0, count));
        }

        long present = _isSpooled ? file.Spool.Length : file.Input.Bytes.Remaining;
        if (present != expected)
        {
            string found = present < expected ? $"the file is cut short after {Wording.Count(present)}" : "more follow";
            throw file.Input.Error(
                $"the .npy header promises {Wording.Count(expected, "byte")} of dosages, but {found}. "
                + "Save or copy it again.");
        }
    }
}
