namespace HybridBem.Tests.Trials;

/// <summary>
/// A quadrilateral with constant data, and its dual, in which the conditions are swapped and each K is K / det K. Each
/// solution is the other's stream function, so the conductances are reciprocal, one's fluxes give the other's values, and
/// the gradients are at right angles. The two have unlike layers and singularities, and so unlike errors.
/// </summary>
/// <param name="Outline">The outline, counter-clockwise.</param>
/// <param name="Marks">The four curves at whose starts the condition changes, in rising order.</param>
/// <param name="Points">Where to compare the gradients.</param>
internal sealed record Duality(Curve[] Outline, int[] Marks, Point[] Points)
{
    /// <summary>Adds the materials to the outline: the dual ones, if told so.</summary>
    public Func<Problem, bool, Problem> Filled { get; init; } = (problem, _) => problem;

    public Func<Point, Tensor> Conductivity { get; init; } = _ => new(1, 0, 1);

    public double Floor { get; init; } = 1e-13;

    /// <summary>On an outline of one material whose narrowest part is about so wide.</summary>
    public static Duality Of(Curve[] outline, int[] marks, double width, Dice dice)
    {
        var random = dice.Random();
        return new(outline, marks, [.. outline.SelectMany(curve => Piece.Of(curve).Stations(random, width))])
        {
            Floor = Known.FloorOf(width / outline.Max(curve => curve.From.Length)),
        };
    }

    public Trial ToTrial(Dice dice)
    {
        Point[] points = [.. Points, .. Outline.Select(curve => curve.To)];
        var probes = dice.Some(points, dice.OneOf(0, 0, 1, 3));
        return new([.. Enumerable.Range(0, 2).Select(turn => Turned(turn) with { Probes = [.. probes] })], reports =>
            Truths(reports, [.. reports.Select(report => Known.Promised(report, points))])
        );
    }

    /// <summary>From the mark of this number on: u = 0, no flux, u = 1, no flux.</summary>
    private Problem Turned(int turn) =>
        Filled(
            Problem.Of(
                from path in Enumerable.Range(0, 4)
                from i in Path(path + turn)
                let shape = Piece.ShapeOf(Outline[i])
                select (path % 2 == 1 ? shape.Flux(0) : shape.Value(path / 2)).Named($"side {i}")
            ),
            turn == 1
        );

    private IEnumerable<int> Path(int k) =>
        Enumerable
            .Range(Marks[k % 4], (Marks[(k + 1) % 4] - Marks[k % 4] + Outline.Length) % Outline.Length)
            .Select(i => i % Outline.Length);

    private IEnumerable<Truth> Truths(Report[] reports, Dictionary<Point, FieldValue>[] fields)
    {
        double[] conductance = [.. reports.Select((report, turn) => Path(2 + turn).Sum(i => report.Flux[$"side {i}"]))];
        double[] largest = [.. reports.Select((report, turn) => report.Flux.Values.Max(Math.Abs) / conductance[turn])];
        var allowed = largest[0] * Path(2).Count() + largest[1] * Path(3).Count();
        yield return new("the product of the conductances", conductance[0] * conductance[1], 1, allowed, Floor);

        foreach (var (own, path) in new[] { (0, 1), (0, 3), (1, 2), (1, 0) })
        {
            var (other, rises, share, count) = (1 - own, path == own + 1, 0.0, 0);
            foreach (var i in Path(path))
            {
                (share, count) = (share + Math.Abs(reports[other].Flux[$"side {i}"]) / conductance[other], count + 1);
                if (fields[own].TryGetValue(Outline[i].To, out var found))
                    yield return new(
                        $"u at {found.At} in problem {own + 1}",
                        found.Value,
                        rises ? share : 1 - share,
                        1 + largest[other] * (count + Path(2 + other).Count()),
                        Floor
                    );
            }
        }

        foreach (var at in Points.Where(fields[0].ContainsKey))
        {
            var unknown = new Point(double.NaN, double.NaN);
            var (first, second) = (fields[0][at].Gradient ?? unknown, fields[1][at].Gradient ?? unknown);
            var back = conductance[0] * Conductivity(at).Inverse;
            yield return new(
                $"the gap between the gradients at {at}",
                (first - back * second.Right).Length,
                0,
                Known.SlopeScale(reports[0], at, first, 1)
                    + (Math.Max(back.Xx, back.Yy) + Math.Abs(back.Xy)) * Known.SlopeScale(reports[1], at, second, 1),
                Known.Digit * Floor
            );
        }
    }
}
