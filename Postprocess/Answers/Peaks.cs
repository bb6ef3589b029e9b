using System.Collections.ObjectModel;

namespace HybridBem;

/// <summary>The largest |grad u| on a boundary.</summary>
/// <param name="At">Where it is: one of the places, if there are several. Among singular corners, the strongest.</param>
/// <param name="Gradient">Its size; null at a singular corner, where it is infinite.</param>
public readonly record struct Peak(Point At, double? Gradient);

/// <summary>Where the field is strongest: where a dielectric breaks down, or a bar yields.</summary>
public static class Peaks
{
    /// <summary>A part is sampled in this many steps, which is more than its polynomial or series has turns that matter.</summary>
    private const int Steps = 24;

    /// <summary>A part is searched if its samples reach this share of the best: between them it can't rise by more.</summary>
    private const double Contender = 0.95;

    /// <summary>Singular corners are compared at this share of the drawing's size, where their first terms rule.</summary>
    private const double CloseIn = 1e-12;

    /// <summary>The step of a fourth-order difference, as a share of a part. Truncation and rounding then both leave 1e-12.</summary>
    private const double Difference = 1e-3;

    /// <summary>The peak on the boundaries of each name, over all their solved sides.</summary>
    public static ReadOnlyDictionary<string, Peak> Of(Solution solution) =>
        Of(new SolvedSides(solution, dropsNoise: true));

    internal static ReadOnlyDictionary<string, Peak> Of(SolvedSides sides)
    {
        var (peaks, singular) = (new Dictionary<string, Peak>(StringComparer.Ordinal), SingularEnds(sides));
        foreach (var name in new BoundaryGroups(sides.Geometry.Problem).Names.Keys)
            if (sides.Named[name].Any() || sides.Gauges(name).Any())
                peaks[name] = On(sides, sides.Named[name], sides.Gauges(name), singular);
        return new(peaks);
    }

    /// <summary>The peak over all of the user's boundaries.</summary>
    internal static Peak Overall(SolvedSides sides) => On(sides, sides.Drawn, [], SingularEnds(sides));

    /// <summary>For each side, its singular corners, each with the gradient close to it.</summary>
    private static ILookup<Side, Peak> SingularEnds(SolvedSides sides)
    {
        var (geometry, ends) = (sides.Geometry, new List<(Side Side, Peak Corner)>());
        var singular = geometry
            .Wedges.Where(wedge => geometry.Vertices[wedge.Vertex].IsCorner)
            .Zip(Corners.Of(sides.Solution))
            .Where(pair => pair.Item2.IsSingular)
            .Select(pair => pair.Item1);
        foreach (var sector in singular.Concat(sides.ShortedCusps).SelectMany(wedge => wedge.Sectors))
        {
            if (sides[sector.Leaving] is [var first, ..])
                ends.Add((sector.Leaving, new(geometry.CurveOf(sector.Leaving).From, Beside(first, 0))));
            if (sides[sector.Arriving] is [.., var last])
                ends.Add((sector.Arriving, new(geometry.CurveOf(sector.Arriving).To, Beside(last, last.Length))));
        }
        return ends.ToLookup(end => end.Side, end => end.Corner);

        double Beside(SidePart part, double end) =>
            Size(part, part is PatchPart ? Math.Min(part.Length, CloseIn * geometry.Size) : end);
    }

    private static Peak On(
        SolvedSides sides,
        IEnumerable<Side> boundary,
        IEnumerable<SidePart> gauges,
        ILookup<Side, Peak> singular
    )
    {
        if (boundary.SelectMany(side => singular[side]).ToList() is [_, ..] corners)
            return new(corners.MaxBy(corner => corner.Gradient).At, null);

        var sampled = sides
            .PartsOf(boundary)
            .Concat(gauges)
            .Select(part => (Part: part, Best: BestSample(part)))
            .ToList();
        var floor = Contender * sampled.Max(sample => sample.Best.Size);
        List<Peak> candidates =
        [
            .. sampled
                .Where(sample => sample.Best.Size >= floor)
                .Select(sample => Climb(sample.Part, sample.Best.Step)),
            .. sampled.Select(sample => sample.Part).OfType<PatchPart>().Select(part => AtCorner(part, sides.Noise)),
        ];
        var peak = candidates.MaxBy(candidate => candidate.Gradient ?? double.PositiveInfinity);
        if (peak.Gradient is null || !boundary.Any(side => sides.Geometry.Edges[side.Edge].Kind == EdgeKind.Endless))
            return peak;
        // Where an endless side's field levels off at its peak, the place is the nearest that the tolerance can't tell from it.
        var level = peak.Gradient * (1 - sides.Geometry.Problem.Tolerance);
        var (at, _) = candidates
            .Where(candidate => candidate.Gradient >= level)
            .MinBy(candidate => candidate.At.Length);
        return (at - peak.At).Length > sides.Geometry.Size ? peak with { At = at } : peak;
    }

    private static Peak AtCorner(PatchPart part, double noise) =>
        new(part.Local.Patch.Center, Corners.GradientAt(part.Local, noise, part.Sector)?.Length);

    private static (int Step, double Size) BestSample(SidePart part) =>
        Enumerable.Range(0, Steps + 1).Select(i => (i, Size(part, Station(part, i)))).MaxBy(sample => sample.Item2);

    /// <summary>Chebyshev's points. A series isn't sampled at the corner itself, but just off it.</summary>
    private static double Station(SidePart part, int step) =>
        part.Length
        * Math.Max(part is PatchPart ? CloseIn : 0, (1 - double.CosPi(Math.Clamp(step, 0, Steps) / (double)Steps)) / 2);

    /// <summary>The top beside a sample, by bisection on the slope: comparing values would find its place to half the digits.</summary>
    private static Peak Climb(SidePart part, int step)
    {
        var (low, high, sample) = (Station(part, step - 1), Station(part, step + 1), Station(part, step));
        while (high - low > CloseIn * part.Length)
        {
            var s = (low + high) / 2;
            var h = Difference * (part is PatchPart ? s : part.Length);
            var rises = 8 * (Size(part, s + h) - Size(part, s - h)) > Size(part, s + 2 * h) - Size(part, s - 2 * h);
            (low, high) = rises ? (s, high) : (low, s);
        }
        var top = part.At(Size(part, (low + high) / 2) >= Size(part, sample) ? (low + high) / 2 : sample);
        return new(top.At, top.Gradient.Length);
    }

    private static double Size(SidePart part, double s) => part.At(s).Gradient.Length;
}
