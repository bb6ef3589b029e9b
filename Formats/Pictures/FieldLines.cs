namespace HybridBem;

/// <summary>The lines along which the flux runs, in pixels. They start at equal steps of flux, so they crowd where it is dense.</summary>
internal static class FieldLines
{
    /// <summary>The channels between lines, where no flow net sets their number.</summary>
    private const int UsualChannels = 30;

    /// <summary>A flow net of squares is drawn if it has from the first to the second of these numbers of channels.</summary>
    private const int FewestChannels = 3,
        MostChannels = 60;

    /// <summary>No picture has room for more.</summary>
    private const int MostLines = 400;

    /// <summary>A step in pixels: the longest in the open, and the shortest beside a boundary.</summary>
    private const double LongestStep = 4,
        ShortestStep = 0.15;

    /// <summary>Enough of the shortest steps to run along the picture's side.</summary>
    private const int MostSteps = 6000;

    /// <summary>The lines, and the flux between two neighbours. In one plain material they make squares with contours a drop apart.</summary>
    public static (List<List<Point>> Lines, double Share) Of(Field field, Scene scene, Inlets inlets, double drop)
    {
        var total = inlets.Runs.Sum(run => run.Flux);
        if (!(total > 0) || drop == 0)
            return ([], 0);
        var share = SquareChannels(scene.Geometry, inlets, drop)
            is >= FewestChannels
                and <= MostChannels
                and var channels
            ? total / channels
            : Math.Max(
                total / MostLines,
                Math.Min(total / UsualChannels, inlets.Runs.Max(run => run.Flux) / FewestChannels)
            );
        var lines = inlets.Runs.SelectMany(run => run.Seeds(share)).Select(seed => new List<Point> { seed }).ToList();
        Trace(field, scene, inlets.Sense, lines);
        return ([.. lines.Where(line => line.Count > 1).Select(Outlines.Simplified)], share);
    }

    /// <summary>The channels of a flow net of squares whose contours are a drop apart; null where there is no such net.</summary>
    public static double? SquareChannels(Geometry geometry, Inlets inlets, double drop) =>
        geometry.Faces[0].Conductivity is var k
        && !geometry.Problem.IsAxisymmetric
        && geometry.Faces.All(face => face.Conductivity == k)
            ? inlets.Runs.Sum(run => run.Flux) / (k * drop)
            : null;

    /// <summary>The flux density k grad u at a sample in a face.</summary>
    public static Point Density(Geometry geometry, int face, FieldValue sample) =>
        face == Edge.NoFace || sample.Gradient is not { IsFinite: true } slope
            ? default
            : geometry.Faces[face].Conductivity
                * (geometry.Faces[face].Anisotropy is { } tensor ? tensor * slope : slope);

    /// <summary>The midpoint rule, on all lines in step, since the field is cheapest at many points at once.</summary>
    private static void Trace(Field field, Scene scene, int sense, List<List<Point>> lines)
    {
        var running = lines;
        for (var step = 0; step < MostSteps && running.Count > 0; step++)
        {
            var here = Headings(running.Select(line => line[^1]));
            var lengths = here.ConvertAll(at =>
                Math.Clamp(0.7 * scene.View.Scale * at.Location.Distance, ShortestStep, LongestStep)
            );
            var halfway = Headings(running.Select((line, k) => line[^1] + lengths[k] / 2 * here[k].Heading));
            running =
            [
                .. running.Where(
                    (line, k) =>
                        Advance(
                            scene,
                            line,
                            here[k].Location,
                            lengths[k]
                                * (halfway[k].Location.Face == here[k].Location.Face ? halfway[k] : here[k]).Heading
                        )
                ),
            ];
        }

        List<(Location Location, Point Heading)> Headings(IEnumerable<Point> pixels) =>
            [
                .. from sample in field.Sample([.. pixels.Select(scene.View.ToPlane)])
                let location = scene.Geometry.Locate(sample.At)
                let density = Density(scene.Geometry, location.Face, sample)
                select (
                    location,
                    density == default ? default : -sense / density.Length * new Point(density.X, -density.Y)
                ),
            ];
    }

    /// <summary>Adds a step to a line. False once it has left the picture, met a boundary, or turned back at a point of rest.</summary>
    private static bool Advance(Scene scene, List<Point> line, Location here, Point step)
    {
        var (view, edge, at) = (scene.View, scene.Geometry.Edges[here.Edge], line[^1]);
        if (
            !step.IsFinite
            || step == default
            || (line is [.., var before, _] && (at - before).Dot(step) < -0.5 * (at - before).Length * step.Length)
        )
            return false;
        if (
            Scene.IsDrawn(edge)
            && !Scene.IsInterface(scene.Geometry, edge)
            && view.Scale * here.Distance < 2 * ShortestStep
        )
        {
            var toEdge = view.ToPixels(edge.Curve.At(edge.Curve.Nearest(view.ToPlane(at)))) - at;
            if (toEdge.Dot(step) > 0.3 * toEdge.Length * step.Length)
                return false;
        }
        var next = at + step;
        line.Add(new(Math.Clamp(next.X, 0, view.Size.X), Math.Clamp(next.Y, 0, view.Size.Y)));
        return view.Shows(next, 0);
    }
}
