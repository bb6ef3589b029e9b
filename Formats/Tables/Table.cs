using System.Buffers;
using System.Globalization;
using System.Text;

namespace HybridBem;

/// <summary>Rows of numbers and texts under named columns, to print or to save as CSV. A short row ends in empty cells.</summary>
public sealed class Table
{
    private static readonly SearchValues<char> Separators = SearchValues.Create(",\"\r\n;\t");

    private Table(ImmutableArray<string> columns, ImmutableArray<ImmutableArray<Cell>> rows) =>
        (Columns, Rows) = (columns, rows);

    /// <summary>A table with these columns and no rows.</summary>
    public Table(params IEnumerable<string> columns)
        : this([.. columns], []) { }

    /// <summary>The columns' names.</summary>
    public ImmutableArray<string> Columns { get; }

    /// <summary>The rows, from the top.</summary>
    public ImmutableArray<ImmutableArray<Cell>> Rows { get; }

    private int Width => Rows.Aggregate(Columns.Length, (width, row) => Math.Max(width, row.Length));

    private IEnumerable<ImmutableArray<Cell>> Lines => Rows.Prepend([.. Columns]);

    /// <summary>A table with a row for each item, as in <c>Table.Of(["x", "x²"], xs, x => [x, x * x])</c>.</summary>
    public static Table Of<T>(IEnumerable<string> columns, IEnumerable<T> items, Func<T, IEnumerable<Cell>> row) =>
        new([.. columns], [.. items.Select(item => row(item).ToImmutableArray())]);

    /// <summary>This table with one more row.</summary>
    public Table With(params IEnumerable<Cell> row) => new(Columns, Rows.Add([.. row]));

    /// <summary>The table as aligned text, with numbers to the right and control characters replaced.</summary>
    /// <param name="digits">The significant digits of a number, from 1 to 17. Whole numbers keep all of theirs.</param>
    public string ToText(int digits = 6)
    {
        var format = "g" + Math.Clamp(digits, 1, 17).ToString(CultureInfo.InvariantCulture);
        var columns = Enumerable
            .Range(0, Width)
            .Select(j =>
            {
                var texts = Lines.Select(line => Printed(At(line, j), format)).ToList();
                var (width, numeric) = (texts.Max(text => text.Length), Rows.Any(row => At(row, j).Number.HasValue));
                texts.Insert(1, new string('-', width));
                return texts.ConvertAll(text => numeric ? text.PadLeft(width) : text.PadRight(width));
            })
            .ToList();
        var lines = Enumerable.Range(0, Rows.Length + 2).Select(i => string.Join("  ", columns.Select(c => c[i])));
        return string.Join('\n', lines.Select(line => line.TrimEnd()));
    }

    /// <summary>
    /// The table as CSV (RFC 4180). Numbers keep all their digits, and one that isn't finite is left empty. A text that
    /// a spreadsheet would run as a formula gets an apostrophe in front.
    /// </summary>
    public string ToCsv()
    {
        var (csv, width) = (new StringBuilder(), Width);
        foreach (var line in Lines)
        {
            for (var j = 0; j < width; j++)
                csv.Append(j > 0 ? "," : "").Append(Field(At(line, j)));
            csv.Append("\r\n");
        }
        return csv.ToString();
    }

    /// <summary>The table as aligned text, to six digits.</summary>
    public override string ToString() => ToText();

    private static Cell At(ImmutableArray<Cell> line, int column) => column < line.Length ? line[column] : default;

    private static string Printed(Cell cell, string format) =>
        cell.Number is { } number
            ? number.ToString(
                double.IsInteger(number) && Math.Abs(number) < 1e15 ? "0" : format,
                CultureInfo.InvariantCulture
            )
            : PlainText.Of(cell.ToString());

    private static string Field(Cell cell)
    {
        if (cell.Number is { } number)
            return double.IsFinite(number) ? cell.ToString() : "";
        var text = PlainText.Of(cell.ToString(), keepLayout: true);
        if (text is ['\t' or '\r' or '\n', ..] || text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', ..])
            text = "'" + text;
        // Spreadsheets in some locales split at semicolons or tabs, so those are quoted too.
        return text.AsSpan().ContainsAny(Separators) ? $"\"{text.Replace("\"", "\"\"")}\"" : text;
    }
}
