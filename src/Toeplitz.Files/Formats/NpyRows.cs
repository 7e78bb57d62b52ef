using System.Runtime.InteropServices;
using Toeplitz.Files.Bytes;

namespace Toeplitz.Files.Formats;

/// <summary>The rows of a NumPy .npy array.</summary>
internal sealed class NpyRows : RowSource
{
    private const int BlockValues = 1 << 15;

    private readonly NpyHeader _header;
    private double[] _block = [];
    private byte[] _raw = [];
    private int _blockRow;
    private int _blockRows;
    private int _row;

    public NpyRows(ByteSource bytes, InputOptions options)
        : base(bytes, options)
    {
        _header = new NpyHeader(bytes);
        HasOnlyData = HasTypedNumbers = true;
        StorageRounding = _header.Kind != 'f' || _header.ItemBytes == 8 ? 0 : Math.ScaleB(1, _header.ItemBytes == 4 ? -24 : -11);
    }

    public bool IsVector => (_header.Rows == 1 || _header.Columns == 1) && Count > 0;

    private long Count => (long)_header.Rows * _header.Columns;

    /// <summary>Reads the whole array in the order of the file, straight into the result.</summary>
    public double[] ReadAll(int limit)
    {
        if (Count > limit)
        {
            throw InputLimits.TooMany(Name, limit);
        }

        if (Bytes.Remaining >= 0 && Bytes.Remaining < Count * _header.ItemBytes)
        {
            throw CutShort();
        }

        double[] values = InputLimits.Allocate<double>(Name, (int)Count);
        ReadValues(values);
        RefuseMoreData();
        return values;
    }

    public override bool Read(Row row)
    {
        if (_row == _header.Rows || _header.Columns == 0)
        {
            return false;
        }

        if (_blockRow == _blockRows)
        {
            ReadBlock();
        }

        double[] numbers = row.StartNumbers(++_row, _header.Columns);
        if (_header.IsColumnMajor)
        {
            for (int i = 0, at = _blockRow; i < numbers.Length; i++, at += _header.Rows)
            {
                numbers[i] = _block[at];
            }
        }
        else
        {
            _block.AsSpan(_blockRow * numbers.Length, numbers.Length).CopyTo(numbers);
        }

        _blockRow++;
        return true;
    }

    private void ReadBlock()
    {
        _blockRow = 0;
        if (_header.IsColumnMajor)
        {
            _block = ReadAll(InputLimits.MaxValues);
            _blockRows = _header.Rows;
            return;
        }

        _blockRows = Math.Min(_header.Rows - _row, Math.Max(1, BlockValues / _header.Columns));
        int count = _blockRows * _header.Columns;
        _block = _block.Length >= count ? _block : InputLimits.Allocate<double>(Name, count);
        ReadValues(_block.AsSpan(0, count));
        if (_row + _blockRows == _header.Rows)
        {
            RefuseMoreData();
        }
    }

    private void ReadValues(Span<double> values)
    {
        bool isNative = _header is { Kind: 'f', ItemBytes: 8, IsSwapped: false };
        _raw = isNative || _raw.Length > 0 ? _raw : new byte[BlockValues * _header.ItemBytes];
        while (!values.IsEmpty)
        {
            Span<double> part = values[..Math.Min(values.Length, isNative ? 32 * BlockValues : BlockValues)];
            Span<byte> raw = isNative ? MemoryMarshal.AsBytes(part) : _raw.AsSpan(0, part.Length * _header.ItemBytes);
            if (Bytes.Fill(raw) < raw.Length)
            {
                throw CutShort();
            }

            if (!isNative)
            {
                _header.Convert(raw, part);
            }

            values = values[part.Length..];
        }
    }

    private void RefuseMoreData()
    {
        if (Bytes.Fill(new byte[1]) > 0)
        {
            throw new InputException(
                $"{Name}: more data follows the {Wording.Count(Count, "value")} that the .npy header promises. Save one array to a file.");
        }
    }

    private InputException CutShort() =>
        new($"{Name}: the file is cut short; its .npy header promises {Wording.Count(Count, "value")}. Save or copy it again.");
}
