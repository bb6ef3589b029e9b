using LanguageExt;

namespace HybridBem.Imports;

/// <summary>FasterCap's 2-D list files. The matrix comes out in F/m, with the last conductor as the reference.</summary>
internal static class FasterCap
{
    /// <summary>ε0 in F/m.</summary>
    private const double Permittivity = 8.8541878128e-12;

    public static Fin<Problem> Read(ReadOnlySpan<byte> bytes, Func<string, Fin<byte[]>>? files)
    {
        var (notes, lines) = (new Notes(), SavedText.Lines(bytes));
        if (lines.All(string.IsNullOrWhiteSpace))
            notes.Refuse(
                FaultKind.Syntax,
                default,
                $"the file is empty",
                "check that it is a list file, and isn't cut off"
            );
        else if (!lines[0].Contains("2D", StringComparison.OrdinalIgnoreCase))
            notes.Refuse(
                FaultKind.Unsupported,
                new(1),
                $"the title lacks \"2D\", so this is a 3-D list file",
                "only 2-D files are solved"
            );
        if (notes.HasFaults)
            return notes.Result<Problem>(null);
        var root = new FasterCapFile(lines, null, notes);
        if (notes.HasFaults)
            return notes.Result<Problem>(null);
        var (segments, names) = new FasterCapSegments(files, notes).Of(root);
        if (!notes.HasFaults && names.Count < 2)
            notes.Refuse(
                FaultKind.InvalidValue,
                default,
                $"the file has {(names.Count == 0 ? "no" : "only one")} conductor",
                "a capacitance in 2-D needs two, of which the last is the reference"
            );
        return notes.Result(
            notes.HasFaults ? null : ProblemOf(segments, names, lines[0].TrimStart('*', '0').Trim(), notes)
        );
    }

    private static Problem? ProblemOf(List<Segment> drawn, List<string> names, string title, Notes notes)
    {
        var (segments, closing) = Closures.Of(drawn, notes);
        List<Segment> all = [.. segments, .. closing];
        string Describe(int i) => i < segments.Count ? $"{all[i]}" : $"the piece that closes {all[i]}";
        if (Faces.Of(all.ConvertAll(segment => segment.Shape), Describe, notes) is not { } faces || notes.HasFaults)
            return null;
        RefuseContacts(faces, all, notes);
        var permittivities = new Dielectrics(faces, segments, notes).Permittivities();

        // A closing piece between equal permittivities is no interface.
        var (merged, boundaries) = (new DisjointSets(faces.Count), new List<(int Order, Boundary Boundary)>());
        foreach (var (shape, source, left, right) in faces.Borders)
        {
            var conductor = all[source].Conductor;
            if (permittivities[left] == 0 && permittivities[right] == 0)
                notes.Warn(all[source].Where, $"skipped a segment that has no field on either side");
            else if (conductor >= 0)
                boundaries.Add((conductor, shape.Value(conductor == 0 ? 1 : 0).Named(names[conductor])));
            else if (permittivities[left] == permittivities[right])
                merged.Join(left, right);
            else
                boundaries.Add((names.Count, shape.Interface()));
        }
        return new(Chains.Of([.. boundaries.OrderBy(entry => entry.Order).Select(entry => entry.Boundary)]))
        {
            Title = title,
            Regions =
            [
                .. from face in faces.Bounded.Prepend(Faces.Outside)
                where permittivities[face] > 0 && merged.Find(face) == face
                select new Region(
                    face == Faces.Outside ? null : faces.Inside(face),
                    Words.Tidy(Permittivity * permittivities[face])
                ),
            ],
            Terminals = [.. names[..^1]],
            Vacuum = Permittivity,
            Units = new("V", "C/m", "F/m"),
            Warnings = notes.Warnings,
        };
    }

    /// <summary>Two conductors that touch have no finite capacitance.</summary>
    private static void RefuseContacts(Faces faces, List<Segment> segments, Notes notes)
    {
        var first = new Dictionary<Point, Segment>();
        foreach (var (shape, source, _, _) in faces.Borders.Where(border => !segments[border.Source].IsInterface))
        foreach (var end in (ReadOnlySpan<Point>)[shape.From, shape.To])
            if (!first.TryAdd(end, segments[source]) && first[end].Conductor != segments[source].Conductor)
                notes.Refuse(
                    FaultKind.ShortCircuit,
                    default,
                    $"{segments[source]} touches {first[end]} at {end}",
                    "part them, or make them one with the same name and a +",
                    end
                );
    }
}
