using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using Toeplitz.Files.Bytes;
using Toeplitz.Files.Cells;

namespace Toeplitz.Files.Formats;

/// <summary>The rows of a JSON array, of an array inside an object, or of a table as pandas and R write one.</summary>
internal sealed class JsonRows : RowSource
{
    private readonly JsonDocument _document;
    private readonly Dictionary<string, int> _fields = [];
    private JsonElement.ArrayEnumerator _rows;
    private JsonElement.ArrayEnumerator[]? _columns;
    private IEnumerator<(string Key, JsonElement[] Values)>? _keyedRows;
    private JsonElement[] _record = [];
    private long _row;

    private JsonRows(ByteSource bytes, InputOptions options, JsonDocument document)
        : base(bytes, options)
    {
        _document = document;
        HasOnlyData = HasTypedNumbers = true;
    }

    public static RowSource Open(ByteSource bytes, InputOptions options, string? column, string? usualKey)
    {
        var rows = new JsonRows(bytes, options, JsonText.Parse(bytes));
        try
        {
            rows.Choose(rows._document.RootElement, column, usualKey);
            return rows;
        }
        catch (InvalidOperationException)
        {
            throw rows.BadText();
        }
    }

    public override bool Read(Row row)
    {
        row.Start(++_row);
        try
        {
            return _columns is not null ? ReadAcross(_columns, row)
                : _keyedRows is not null ? ReadKeyed(_keyedRows, row)
                : ReadItem(row);
        }
        catch (InvalidOperationException)
        {
            throw BadText();
        }
    }

    public override string Place(long line) => $"{Name}, item {line}";

    public override void Dispose()
    {
        _document.Dispose();
        base.Dispose();
    }

    private static bool IsArray(JsonElement value) => value.ValueKind == JsonValueKind.Array;

    private static bool IsObject(JsonElement value) => value.ValueKind == JsonValueKind.Object;

    private static JsonElement First(JsonElement array) => array.GetArrayLength() > 0 ? array[0] : default;

    private static bool IsFlat(JsonElement value) => IsArray(value) && !IsArray(First(value)) && !IsObject(First(value));

    private static void Append(Row row, JsonElement value)
    {
        if (value.ValueKind == JsonValueKind.Undefined)
        {
            row.Append([]);
            return;
        }

        ReadOnlySpan<byte> raw = JsonMarshal.GetRawUtf8Value(value);
        row.Append(raw[0] != '"' ? raw : raw.Contains((byte)'\\') ? Encoding.UTF8.GetBytes(value.GetString()!.Trim()) : raw[1..^1].Trim((byte)' '));
    }

    private static bool ReadAcross(JsonElement.ArrayEnumerator[] columns, Row row)
    {
        for (int i = 0; i < columns.Length && columns[i].MoveNext(); i++)
        {
            Append(row, columns[i].Current);
        }

        return row.Count > 0;
    }

    private static bool ReadKeyed(IEnumerator<(string Key, JsonElement[] Values)> rows, Row row)
    {
        if (!rows.MoveNext())
        {
            return false;
        }

        row.Append(Encoding.UTF8.GetBytes(rows.Current.Key));
        Array.ForEach(rows.Current.Values, value => Append(row, value));
        return true;
    }

    private void Choose(JsonElement value, string? column, string? usualKey)
    {
        if (!IsObject(value))
        {
            UseRows(IsArray(value) ? value : throw new InputException($"{Name}: no numbers here. Give a JSON array, "
                + "as in [1, 0.5]."));
            return;
        }

        JsonProperty[] all = [.. value.EnumerateObject()];
        JsonProperty[] arrays = [.. all.Where(entry => IsArray(entry.Value))];
        JsonProperty[] named =
            [.. all.Where(entry => entry.Name.Trim().Equals(column ?? usualKey, StringComparison.OrdinalIgnoreCase))];
        bool isTable = arrays.Length > 1
            && arrays.All(entry => IsFlat(entry.Value) && entry.Value.GetArrayLength() == arrays[0].Value.GetArrayLength());
        if (value.TryGetProperty("columns", out JsonElement names) && IsArray(names)
            && value.TryGetProperty("data", out JsonElement data)
            && IsArray(data))
        {
            ColumnNames = [.. names.EnumerateArray().Select(name => name.ToString())];
            _rows = data.EnumerateArray();
        }
        else if (named is [var chosen] && IsArray(chosen.Value) && (column is null || !isTable))
        {
            if (column is null && arrays.Length > 1)
            {
                Note($"reading the array {Wording.Quote(chosen.Name)}; --column chooses another.");
            }

            UsedColumnOption = column is not null;
            UseEntry(chosen);
        }
        else if (isTable)
        {
            UseColumns([.. arrays.Select(entry => entry.Name)], [.. arrays.Select(entry => entry.Value)]);
        }
        else if (arrays.Length > 0)
        {
            UseEntry(arrays.Length == 1 ? arrays[0] : throw new InputException(
                $"{Name}: the object holds several arrays: {Wording.List(arrays.Select(entry => Wording.Quote(entry.Name)))}. "
                + "Choose one with --column."));
        }
        else
        {
            UseKeyed(value, all, column, usualKey);
        }
    }

    // pandas keys each value by its row label: {"0":1,"1":0.5} for a series, and one such object for each column of a frame.
    private void UseKeyed(JsonElement value, JsonProperty[] all, string? column, string? usualKey)
    {
        JsonProperty[] objects = [.. all.Where(entry => IsObject(entry.Value))];
        if (objects is [var only] && only.Value.EnumerateObject().Any(entry => IsArray(entry.Value)))
        {
            Choose(only.Value, column, usualKey);
        }
        else if (objects.Length == all.Length && all.Length > 0)
        {
            ColumnNames = ["", .. all.Select(entry => entry.Name)];
            _keyedRows = JsonKeyedColumns.Rows([.. all.Select(entry => entry.Value)], Name).GetEnumerator();
        }
        else if (all.All(entry => entry.Name is [>= '0' and <= '9', ..]))
        {
            ColumnNames = ["", "value"];
            _keyedRows = JsonKeyedColumns.Rows([value], Name).GetEnumerator();
        }
        else
        {
            throw new InputException(
                $"{Name}: the object holds no array, only {Wording.List(all.Select(entry => Wording.Quote(entry.Name)))}. "
                + "Give an array, as in [1, 0.5].");
        }
    }

    private void UseEntry(JsonProperty entry)
    {
        Name += $", key {Wording.Quote(entry.Name)}";

        // These are the command's own results, which have an inner array for each column.
        if (entry.Name is "solutions" or "samples" or "eigenvectors" && IsArray(First(entry.Value)))
        {
            JsonElement[] columns = [.. entry.Value.EnumerateArray()];
            UseColumns([.. columns.Select((_, i) => $"{entry.Name[..^1]}{i + 1}")], columns);
            return;
        }

        ColumnNames = IsFlat(entry.Value) ? [entry.Name] : null;
        UseRows(entry.Value);
    }

    private void UseColumns(string[] names, JsonElement[] columns)
    {
        int odd = Array.FindIndex(
            columns, column => !IsArray(column) || column.GetArrayLength() != columns[0].GetArrayLength());
        if (odd >= 0)
        {
            throw new InputException(
                $"{Place(odd + 1)}: not an array of {Wording.Count(columns[0].GetArrayLength(), "value")} as the first "
                + "is. Make them equally long.");
        }

        ColumnNames = names;
        _columns = [.. columns.Select(column => column.EnumerateArray())];
    }

    private void UseRows(JsonElement array)
    {
        _rows = array.EnumerateArray();
        JsonElement first = First(array);
        if (IsObject(first))
        {
            // R leaves a missing value's key out, so the first record need not show every column.
            foreach (JsonProperty field in array.EnumerateArray().Take(1000).Where(IsObject).SelectMany(item => item.EnumerateObject()))
            {
                _fields.TryAdd(field.Name, _fields.Count);
            }

            ColumnNames = [.. _fields.OrderBy(field => field.Value).Select(field => field.Key)];
            _record = new JsonElement[_fields.Count];
        }
        else if (IsArray(first) && first.GetArrayLength() > 0 && first.EnumerateArray().All(
            cell => cell.ValueKind == JsonValueKind.String
                && CellClassifier.Classify(JsonMarshal.GetRawUtf8Value(cell)[1..^1]) == CellKind.Text))
        {
            ColumnNames = [.. first.EnumerateArray().Select(name => name.ToString())];
            _rows.MoveNext();
            _row++;
        }
    }

    private bool ReadItem(Row row)
    {
        if (!_rows.MoveNext())
        {
            return false;
        }

        JsonElement item = _rows.Current;
        if (IsArray(item))
        {
            foreach (JsonElement cell in item.EnumerateArray())
            {
                Append(row, cell);
            }
        }
        else if (IsObject(item) && _record.Length > 0)
        {
            ReadRecord(item, row);
        }
        else
        {
            Append(row, item);
        }

        return true;
    }

    private void ReadRecord(JsonElement item, Row row)
    {
        Array.Clear(_record);
        foreach (JsonProperty field in item.EnumerateObject())
        {
            if (!_fields.TryGetValue(field.Name, out int column) || _record[column].ValueKind != JsonValueKind.Undefined)
            {
                throw new InputException(
                    $"{Place(_row)}: the key {Wording.Quote(field.Name)} is repeated, or absent from the first records. "
                    + "Give each record the same keys, once.");
            }

            _record[column] = field.Value;
        }

        foreach (JsonElement cell in _record)
        {
            Append(row, cell);
        }
    }

    // The JSON library checks the encoding of a string only when it is asked for one.
    private InputException BadText() =>
        new($"{Name}: a JSON string is not valid UTF-8. Name the file's encoding with --encoding.");
}
