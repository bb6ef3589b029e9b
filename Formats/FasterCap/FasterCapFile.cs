using System.Text.RegularExpressions;

namespace HybridBem.Imports;

/// <summary>A line that starts with S, C, D or N.</summary>
/// <param name="Letter">That letter.</param>
/// <param name="Name">The conductor, or the file to include.</param>
/// <param name="Numbers">The numbers that follow.</param>
/// <param name="Last">The new name on an N line; else the + or - that ends the line, or nothing.</param>
/// <param name="Where">The line.</param>
internal sealed record Statement(char Letter, string Name, double[] Numbers, string Last, Where Where)
{
    public Point PointAt(int index) => new(Numbers[index], Numbers[index + 1]);
}

/// <summary>The statements of one FasterCap file: its main part, and the files held inside it.</summary>
internal sealed partial class FasterCapFile
{
    private readonly Notes notes;

    /// <summary>Reads a file's lines. The first is a title.</summary>
    public FasterCapFile(string[] lines, string? name, Notes notes)
    {
        this.notes = notes;
        if (LooksLikeStatement(lines[0]))
            notes.Warn(new(1, name), $"skipped {Spelling.Excerpt(lines[0])}: a file's first line is its title");
        var part = Main;
        for (var i = 1; i < lines.Length && !notes.IsFull; i++)
        {
            var (line, where) = (lines[i], new Where(i + 1, name));
            if (line is ['E' or 'e', ..])
                part = null;
            else if (line is ['F' or 'f', ..])
                part = Section(Words.Of(line), where);
            else if (line is ['S' or 'C' or 'D' or 'N', ..] && part is not null)
                Add(line, where, part);
            else if (LooksLikeStatement(line))
                notes.Warn(
                    where,
                    $"skipped {Spelling.Excerpt(line)}: a statement has a capital in column 1, and comes before any End"
                );
            else if (line is ['Q' or 'T', ' ' or '\t', ..])
                notes.Refuse(FaultKind.Unsupported, where, $"this is a 3-D panel", "only 2-D files are solved");
        }
    }

    public List<Statement> Main { get; } = [];

    public Dictionary<string, List<Statement>> Sections { get; } = [];

    private static bool LooksLikeStatement(string line) =>
        Words.Of(line) is [['S' or 'C' or 'D' or 's' or 'c' or 'd'], _, _, _, var number, ..]
            && Words.Number(number) is not null
        || Words.Of(line) is [['N' or 'n'], _, _];

    /// <summary>The second part of a permittivity such as <c>4.0 - j 3e6</c>, from its sign on.</summary>
    [GeneratedRegex(@"[+-]\s*j\s*(\S*)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Loss();

    private List<Statement>? Section(string[] words, Where where)
    {
        if (words is [_, var name, ..] && Sections.TryAdd(name, []))
            return Sections[name];
        notes.Warn(where, $"skipped the part that starts here, which has no name or that of an earlier one");
        return [];
    }

    private void Add(string line, Where where, List<Statement> part)
    {
        var (letter, words) = (line[0], Words.Of(line));
        var (count, form) = letter switch
        {
            'S' => (4, "S name x1 y1 x2 y2"),
            'C' => (3, "C file permittivity dx dy"),
            'D' => (6, "D file outer inner dx dy x y"),
            _ => (1, "N old new"),
        };
        if (letter is 'C' or 'D' && words.Length > 2)
            words = [.. words[..2], .. Words.Of(WithoutLosses(string.Join(' ', words[2..]), where))];
        if (words.Length < 2 + count)
        {
            notes.Refuse(FaultKind.Syntax, where, $"the statement is cut short", $"write \"{form}\"");
            return;
        }
        if (letter == 'N')
        {
            part.Add(new(letter, words[1], [], words[2], where));
            return;
        }
        if (
            letter == 'S'
            && words is [_, _, _, _, _, _, var x, var y, ..]
            && (Words.Number(x) + Words.Number(y)) is not null
        )
            count = 6;
        var last = words.ElementAtOrDefault(2 + count) ?? "";
        if (letter != 'S' && words[1 + count] is [_, .., '+' or '-'] joined)
            (words[1 + count], last) = (joined[..^1], joined[^1..]);
        var numbers = Array.ConvertAll(words[2..(2 + count)], word => Words.Number(word, where, notes));
        part.Add(new(letter, words[1], numbers, last.Length > 0 ? last[..1] : "", where));
    }

    private string WithoutLosses(string numbers, Where where)
    {
        if (!numbers.Contains('j', StringComparison.OrdinalIgnoreCase))
            return numbers;
        if (Loss().Matches(numbers).Any(loss => Words.Number(loss.Groups[1].ValueSpan) is not (0 or null)))
            notes.Refuse(
                FaultKind.Unsupported,
                where,
                $"the permittivity is complex, and lossy dielectrics aren't solved",
                "remove the part with j"
            );
        return Loss().Replace(numbers, loss => Words.Number(loss.Groups[1].ValueSpan) is null ? loss.Value : "");
    }
}
