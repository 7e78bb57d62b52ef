using System.Buffers.Binary;
using Toeplitz.Files.Bytes;

namespace Toeplitz.Files.Formats;

/// <summary>
/// The rows of the correlations that PLINK writes with bin or bin4: a square or a lower triangle, with no header.
/// The first value shows the precision, and the length and the diagonal show the shape.
/// </summary>
internal sealed class PlinkBinaryRows : RowSource
{
    private readonly ArraySegment<byte> _content;
    private readonly int _itemBytes;
    private readonly bool _isTriangle;
    private readonly int _size;
    private int _row;

    public PlinkBinaryRows(ByteSource bytes, InputOptions options)
        : base(bytes, options)
    {
        _itemBytes = StartsDiagonal(bytes.Head, sizeof(double)) ? sizeof(double) : sizeof(float);
        _content = bytes.ReadToEnd();
        HasOnlyData = HasTypedNumbers = true;
        StorageRounding = _itemBytes == sizeof(float) ? Math.ScaleB(1, -24) : 0;

        double count = (double)_content.Count / _itemBytes;
        double square = Math.Sqrt(count);
        double triangle = (Math.Sqrt((8 * count) + 1) - 1) / 2;
        _isTriangle = !HasDiagonal(square, isTriangle: false);
        if (_isTriangle && !HasDiagonal(triangle, isTriangle: true))
        {
            throw new InputException(
                $"{Name}: binary data that starts like PLINK's correlations, but {Wording.Count(_content.Count)} bytes "
                + "make no square or triangle with ones on its diagonal. Check that the file was saved in full.");
        }

        _size = (int)(_isTriangle ? triangle : square);
    }

    public static bool Recognises(ReadOnlySpan<byte> head) =>
        StartsDiagonal(head, sizeof(double)) || StartsDiagonal(head, sizeof(float));

    public override bool Read(Row row)
    {
        if (_row == _size)
        {
            return false;
        }

        double[] numbers = row.StartNumbers(_row + 1, _size);
        for (int column = 0; column < _size; column++)
        {
            numbers[column] = Item(_content.AsSpan(Offset(_row, column, _size, _isTriangle)), _itemBytes);
        }

        _row++;
        return true;
    }

    private static double Item(ReadOnlySpan<byte> bytes, int itemBytes) => itemBytes == sizeof(double)
        ? BinaryPrimitives.ReadDoubleLittleEndian(bytes)
        : BinaryPrimitives.ReadSingleLittleEndian(bytes);

    // A marker that does not vary has NaN there. No text starts with either value's bytes.
    private static bool StartsDiagonal(ReadOnlySpan<byte> bytes, int itemBytes) =>
        bytes.Length >= itemBytes && Item(bytes, itemBytes) is double value
        && (Math.Abs(value - 1) < 1e-5 || (double.IsNaN(value) && bytes is [0, 0, ..]));

    private bool HasDiagonal(double size, bool isTriangle) =>
        double.IsInteger(size)
        && Enumerable.Range(0, (int)size).All(
            i => StartsDiagonal(_content.AsSpan(Offset(i, i, (int)size, isTriangle)), _itemBytes));

    private int Offset(int row, int column, int size, bool isTriangle)
    {
        int longer = Math.Max(row, column);
        return _itemBytes * (isTriangle ? (longer * (longer + 1) / 2) + Math.Min(row, column) : (row * size) + column);
    }
}
