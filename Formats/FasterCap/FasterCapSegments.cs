using LanguageExt;
using static System.FormattableString;

namespace HybridBem.Imports;

/// <summary>A piece of a conductor's surface, or of an interface.</summary>
/// <param name="Shape">Its course.</param>
/// <param name="Conductor">The number of its conductor; -1 on an interface.</param>
/// <param name="Left">The relative permittivity on its left. A conductor has its one on both sides.</param>
/// <param name="Right">That on its right.</param>
/// <param name="Copy">Which inclusion of a file drew it.</param>
/// <param name="Where">Its S line.</param>
/// <param name="Included">The C or D line that gave it its permittivity.</param>
internal sealed record Segment(
    ArcShape Shape,
    int Conductor,
    double Left,
    double Right,
    int Copy,
    Where Where,
    Where Included
)
{
    public bool IsInterface => Conductor < 0;

    public double Length => (Shape.To - Shape.From).Length;

    public override string ToString() =>
        $"the {(IsInterface ? "interface" : "conductor")} on {Where}"
        + (Included.Number == 0 ? "" : $" (from {Included})");
}

/// <summary>Follows a list file into each file that it includes, and gathers the segments and conductors.</summary>
internal sealed class FasterCapSegments(Func<string, Fin<byte[]>>? files, Notes notes)
{
    /// <summary>FasterCap drops an interface whose permittivities differ by less than this share.</summary>
    public const double Contrast = 1e-3;

    private readonly Dictionary<string, FasterCapFile?> read = [];
    private readonly Stack<List<Statement>> entered = [];
    private readonly Dictionary<string, int> numbers = [];
    private readonly List<Segment> segments = [];

    // By number: a conductor's name, and the one that it has joined, else itself.
    private readonly List<string> names = [];
    private readonly List<int> joined = [];
    private readonly System.Collections.Generic.HashSet<Where> dropped = [];
    private long bytes;
    private int steps;
    private int copies;
    private bool isStopped;

    /// <summary>The segments, and the names of the conductors in the order of their first segments.</summary>
    public (List<Segment> Segments, List<string> Names) Of(FasterCapFile root)
    {
        Follow(root, root.Main, new(default, "", null, default, 0));
        var (kept, order) = (new List<string>(), new int[names.Count]);
        for (var i = 0; i < names.Count; i++)
            if (joined[i] == i)
            {
                order[i] = kept.Count;
                kept.Add(names[i]);
            }
        int Final(int number)
        {
            while (joined[number] != number)
                number = joined[number] = joined[joined[number]];
            return order[number];
        }
        return (segments.ConvertAll(s => s.IsInterface ? s : s with { Conductor = Final(s.Conductor) }), kept);
    }

    private void Follow(FasterCapFile file, List<Statement> part, Context context)
    {
        entered.Push(part);
        var group = 1;
        foreach (var statement in part)
        {
            if (++steps > ImportLimits.Steps)
                Stop(
                    FaultKind.Limit,
                    statement,
                    $"the included files multiply past the limit of {ImportLimits.Steps} statements"
                );
            if (isStopped || notes.IsFull)
                break;
            var prefix = Invariant($"{(context.Prefix is "" ? "g" : context.Prefix)}{group}_");
            if (statement.Letter == 'S')
                Add(statement, context);
            else if (statement.Letter == 'N')
                Rename(statement, context);
            else if (statement.Letter == 'C' || IsKept(statement))
                Include(file, statement, context, prefix);
            if (statement is { Letter: 'C', Last: not "+" })
                group++;
        }
        entered.Pop();
    }

    private bool IsKept(Statement line)
    {
        var (outer, inner) = (line.Numbers[0], line.Numbers[1]);
        var isKept = outer > 0 && inner > 0 && Math.Abs(outer - inner) >= Contrast * Math.Min(outer, inner);
        if (!isKept && dropped.Add(line.Where))
            notes.Warn(
                line.Where,
                $"skipped the interface between the permittivities {outer} and {inner}, as FasterCap does"
            );
        return isKept;
    }

    private void Include(FasterCapFile file, Statement line, Context context, string prefix)
    {
        if (line is { Letter: 'C', Numbers: [<= 0, ..] })
            notes.Refuse(
                FaultKind.InvalidValue,
                line.Where,
                $"the permittivity is {line.Numbers[0]}",
                "give one above 0"
            );
        var holder = file.Sections.ContainsKey(line.Name) ? file : Read(line);
        if (holder is null)
            return;
        var part = file.Sections.GetValueOrDefault(line.Name) ?? holder.Main;
        if (entered.Contains(part))
            Stop(FaultKind.InvalidValue, line, $"{Spelling.Excerpt(line.Name)} includes itself, in a cycle");
        else if (entered.Count > ImportLimits.Depth)
            Stop(FaultKind.Limit, line, $"files are nested past the limit of {ImportLimits.Depth}");
        else if (part.Count == 0)
            notes.Refuse(
                FaultKind.Syntax,
                line.Where,
                $"{Spelling.Excerpt(line.Name)} holds no statement",
                "check that it isn't cut off"
            );
        else if (line.Letter == 'C')
            Follow(holder, part, new(context.Offset + line.PointAt(1), prefix, line, default, ++copies));
        else
            Follow(
                holder,
                part,
                new(context.Offset + line.PointAt(2), prefix, line, context.Offset + line.PointAt(4), ++copies)
            );
    }

    private FasterCapFile? Read(Statement line)
    {
        var path = line.Name.Replace('\\', '/');
        if (read.TryGetValue(path, out var file))
            return file;
        var found = files?.Invoke(path)
            ?? new Fault(FaultKind.Unsupported, "a problem given as text or on standard input may read no other file");
        found.IfFail(error =>
            notes.Refuse(
                Fault.In(error)[0].Kind,
                line.Where,
                $"{Spelling.Excerpt(line.Name)} can't be included: {error.Message.TrimEnd('.')}",
                ""
            )
        );
        var content = found.Match<byte[]?>(given => given, _ => null);
        if ((bytes += content?.Length ?? 0) > Limits.FileSize)
            Stop(FaultKind.Limit, line, $"the included files pass the limit of {Limits.FileSize >> 20} MiB");
        return read[path] = content is null || isStopped ? null : new(SavedText.Lines(content), path, notes);
    }

    private void Add(Statement line, Context context)
    {
        var (from, to) = (context.Offset + line.PointAt(0), context.Offset + line.PointAt(2));
        var shape = new ArcShape(Tidy(from, context.Offset), Tidy(to, context.Offset), 0);
        var included = context.Line?.Where ?? default;
        if (segments.Count == Limits.Corners)
            Stop(FaultKind.Limit, line, $"the segments pass the limit of {Limits.Corners}, copies included");
        else if (shape.From == shape.To)
        {
            if (dropped.Add(line.Where))
                notes.Warn(line.Where, $"skipped a segment of no length");
        }
        else if (context.Line is not { Letter: 'D', Numbers: [var outer, var inner, ..], Last: var mark })
        {
            var permittivity = context.Line?.Numbers[0] ?? 1;
            segments.Add(
                new(
                    shape,
                    NumberOf(context.Prefix + line.Name),
                    permittivity,
                    permittivity,
                    context.Copy,
                    line.Where,
                    included
                )
            );
        }
        else
        {
            var reference = line.Numbers.Length > 4 ? context.Offset + line.PointAt(4) : context.Reference;
            var side = (to - from).Cross(reference - from);
            if (Math.Abs(side) <= 8 * Rounding.At(from, (reference - from).Length) * (to - from).Length)
                notes.Refuse(
                    FaultKind.InvalidValue,
                    line.Where,
                    $"the reference point {reference} from {included} is in line with this segment",
                    "move it to one side"
                );
            var (left, right) = side > 0 != (mark == "-") ? (outer, inner) : (inner, outer);
            segments.Add(new(shape, -1, left, right, context.Copy, line.Where, included));
        }
    }

    /// <summary>The sum of two decimals is one, but for its last bits.</summary>
    private static Point Tidy(Point point, Point offset) =>
        offset == default
            ? point
            : new(
                Words.Rounded(point.X, 2 * Rounding.Ulp * (Math.Abs(point.X) + Math.Abs(offset.X))),
                Words.Rounded(point.Y, 2 * Rounding.Ulp * (Math.Abs(point.Y) + Math.Abs(offset.Y)))
            );

    private int NumberOf(string name)
    {
        if (numbers.TryAdd(name, names.Count))
        {
            joined.Add(names.Count);
            names.Add(name);
        }
        return numbers[name];
    }

    private void Rename(Statement line, Context context)
    {
        var name = context.Prefix + line.Last;
        if (context.Line is { Letter: 'D' } || !numbers.Remove(context.Prefix + line.Name, out var number))
        {
            if (dropped.Add(line.Where))
                notes.Warn(
                    line.Where,
                    $"skipped the renaming of {Spelling.Excerpt(line.Name)}, which is no conductor of this group"
                );
        }
        else if (numbers.TryAdd(name, number))
            names[number] = name;
        else
            joined[number] = numbers[name];
    }

    private void Stop(FaultKind kind, Statement line, FormattableString cause)
    {
        if (!isStopped)
            notes.Refuse(kind, line.Where, cause, "");
        isStopped = true;
    }

    /// <summary>What the enclosing statements hand down: their offsets, the start of names, and the innermost C or D line.</summary>
    private sealed record Context(Point Offset, string Prefix, Statement? Line, Point Reference, int Copy);
}
