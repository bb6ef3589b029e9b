namespace HybridBem;

/// <summary>The second moments of a section's area, about its centroid.</summary>
/// <param name="Xx">∫ y² dA, for bending about the x axis.</param>
/// <param name="Yy">∫ x² dA.</param>
/// <param name="Xy">∫ x y dA.</param>
public readonly record struct SecondMoments(double Xx, double Yy, double Xy);

/// <summary>
/// A bar's constants from Prandtl's stress function: Δφ = -2, with φ constant on each outline and a flux of twice its
/// area into each hole. The shear stress is (φ_y, -φ_x), and the warping function is the conjugate of φ + r²/2.
/// </summary>
internal sealed record Torsion(
    double Area,
    Point Centroid,
    SecondMoments SecondMoments,
    double Constant,
    Point ShearCenter,
    double WarpingConstant,
    Peak PeakShear
)
{
    public static Torsion Of(Solution solution)
    {
        var (sides, field, range) = (new SolvedSides(solution), Field.Of(solution), Scales.Range(solution));
        List<Part> parts = [];
        for (var f = 0; f < solution.Geometry.Faces.Length; f++)
        {
            var outlines = Slicing.Cells(Strand.Around(sides, f), solution.Geometry.Size);
            parts.Add(
                new(outlines.ConvertAll(outline => new WarpedCell(outline, field, solution.Mesh.Scale.Accuracy, range)))
            );
        }
        List<WarpedCell> cells = [.. parts.SelectMany(part => part.Cells)];
        var centroid = CentroidOf(cells);
        var inertia = Total(cells.Select(cell => cell.InertiaAbout(centroid)));

        // Trefftz's centre is the pole about which warping bends nothing. Separate parts are free to slide along each other.
        var bending = Total(parts.SelectMany(part => part.Cells.Select(cell => cell.InertiaAbout(part.Centroid))));
        var moment = parts.Aggregate(default(Point), (sum, part) => sum + part.WarpingAbout(centroid).Moment);
        var center = centroid - (bending.Inverse * moment).Right;
        return new(
            cells.Sum(cell => cell.Area),
            centroid,
            new(inertia.Yy, inertia.Xx, inertia.Xy),
            2 * (cells.Sum(cell => cell.Volume) + OverHoles(sides, centroid)),
            center,
            Math.Max(0, parts.Sum(part => part.WarpingAbout(center).Square)),
            Peaks.Overall(new(solution, dropsNoise: true))
        );
    }

    /// <summary>What depends on the mesh, for the estimate.</summary>
    public IEnumerable<Figure> Figures(Geometry geometry)
    {
        // The geometry's size is above the diameter by up to this factor.
        const double Loose = 2;
        yield return new("the torsion constant", Constant, Constant);
        yield return new("the shear centre", ShearCenter.X, geometry.Size / Loose);
        yield return new("the shear centre", ShearCenter.Y, geometry.Size / Loose);
        yield return new(
            "the warping constant",
            WarpingConstant,
            Math.Max(WarpingConstant, Constant * Constant / Area)
        );
        var peak = PeakShear.Gradient ?? double.PositiveInfinity;
        if (geometry.Problem.Promise == Promise.Field)
            yield return new("the peak shear", peak, Findings.GradientAllowance * peak);
    }

    /// <summary>∫ φ over the holes, in each of which it keeps its value on the rim.</summary>
    private static double OverHoles(SolvedSides sides, Point origin) =>
        sides.Drawn.Sum(side =>
            sides.Geometry.BoundaryOf(side).Condition is FloatingCondition && sides.Geometry.CurveOf(side) is var curve
                ? -sides[side].OfType<ElementPart>().First().At(0).Value
                    * ((curve.From - origin).Cross(curve.To - curve.From) / 2 + new Course(curve).Bulge)
                : 0
        );

    private static Point CentroidOf(List<WarpedCell> cells)
    {
        var (origin, moment) = (cells[0].Center, default(Point));
        foreach (var cell in cells)
            moment += cell.FirstMoment + cell.Area * (cell.Center - origin);
        return origin + moment / cells.Sum(cell => cell.Area);
    }

    private static Tensor Total(IEnumerable<Tensor> tensors) =>
        tensors.Aggregate((a, b) => new(a.Xx + b.Xx, a.Xy + b.Xy, a.Yy + b.Yy));

    /// <summary>One connected piece of the section. About a pole P, its warping in a cell is ω + w × (centre - P) + a lift.</summary>
    private sealed class Part
    {
        /// <summary>Each cell's lift, for the pole at the centroid.</summary>
        private readonly double[] lifts;

        /// <summary>Lifts each cell to meet one that it shares a knot with.</summary>
        public Part(List<WarpedCell> cells)
        {
            (Cells, Centroid, lifts) = (cells, CentroidOf(cells), new double[cells.Count]);
            var meetings = cells
                .SelectMany(
                    (cell, c) =>
                        cell.Knots.Select(own => new Meeting(
                            own.WarpPoint,
                            c,
                            own.Warping + (own.WarpPoint.At - cell.Center).Cross(cell.Center - Centroid)
                        ))
                )
                .ToList();
            var (atKnot, ofCell) = (
                meetings.ToLookup(meeting => meeting.WarpPoint),
                meetings.ToLookup(meeting => meeting.Cell)
            );
            var (reached, pending) = (new HashSet<int> { 0 }, new Queue<int>([0]));
            while (pending.TryDequeue(out var c))
                foreach (var here in ofCell[c])
                foreach (var there in atKnot[here.WarpPoint].Where(there => reached.Add(there.Cell)))
                {
                    lifts[there.Cell] = lifts[c] + here.Warping - there.Warping;
                    pending.Enqueue(there.Cell);
                }
        }

        public List<WarpedCell> Cells { get; }

        public Point Centroid { get; }

        /// <summary>The first moment and the integral of the square of the warping about a pole, with its mean taken out.</summary>
        public (Point Moment, double Square) WarpingAbout(Point pole)
        {
            var mean = Enumerable.Range(0, Cells.Count).Sum(c => In(c, 0).Mean) / Cells.Sum(cell => cell.Area);
            var (moment, square) = (default(Point), 0.0);
            for (var c = 0; c < Cells.Count; c++)
            {
                var own = In(c, -mean);
                (moment, square) = (moment + own.Moment + own.Mean * (Cells[c].Center - Centroid), square + own.Square);
            }
            return (moment, square);

            (double Mean, Point Moment, double Square) In(int c, double lift) =>
                Cells[c]
                    .Warping(
                        (Cells[c].Center - pole).Right,
                        lift + lifts[c] + (Cells[c].Center - Centroid).Cross(Centroid - pole)
                    );
        }

        private sealed record Meeting(WarpPoint WarpPoint, int Cell, double Warping);
    }
}
