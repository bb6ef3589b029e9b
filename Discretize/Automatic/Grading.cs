namespace HybridBem;

/// <summary>
/// Cuts a course into elements. u is analytic along it, up to the nearest feature, so p nodes leave an error of ρ^-p,
/// where ρ sizes the largest ellipse about the element that holds no feature.
/// </summary>
/// <param name="Scale">The problem.</param>
/// <param name="Features">What the elements must see.</param>
/// <param name="Layers">The edges that face each other closely.</param>
/// <param name="Accuracy">The error allowed to u on an edge, as a share of its range.</param>
/// <param name="CutShare">The share of that allowed on a cut.</param>
internal sealed record Grading(DataScale Scale, Features Features, ThinLayers Layers, double Accuracy, double CutShare)
{
    /// <summary>With fewer nodes, even the enriched elements have too few coefficients to show how fast they fall.</summary>
    public const int MinOrder = 3;

    /// <summary>Past this, two elements are cheaper than one and better conditioned.</summary>
    public const int MaxOrder = 20;

    /// <summary>Two more nodes then still cut the error sixfold, which the estimate relies on.</summary>
    private const double NarrowestEllipse = 2.4;

    /// <summary>Images of features, which nothing lists, are seldom further off than this.</summary>
    private const double WidestEllipse = 8;

    /// <summary>Far along an endless side, each element ends this many times further out than it starts.</summary>
    private const double FarRatio = 4;

    /// <summary>Data that no mesh resolves would otherwise be halved without end. The estimate reports what is left.</summary>
    private const int MostOnCourse = 4000;

    private Geometry Geometry => Scale.Geometry;

    /// <summary>Adds the elements from one station to another.</summary>
    /// <param name="course">The edge or cut.</param>
    /// <param name="from">The first station.</param>
    /// <param name="to">The last.</param>
    /// <param name="onLattice">Whether joints keep to a lattice that parallel courses share.</param>
    /// <param name="laid">The course's elements so far.</param>
    public void Lay(Edge course, Station from, Station to, bool onLattice, List<Stretch> laid)
    {
        if (!course.IsMeshed)
            return;
        var graded = new List<Stretch>();
        Halve(course, new(from, to, Basis.Constant), onLattice || course.Kind == EdgeKind.Endless, graded);
        var open = graded[0];
        for (var i = 1; i < graded.Count; i++)
        {
            // Halving leaves neighbours that need fewer nodes as one.
            var next = graded[i];
            if (
                (!onLattice || IsStill(course, open with { To = next.To }))
                && course.Kind != EdgeKind.Endless
                && Ordered(course, open with { To = next.To }) is { } joined
                && joined.Basis.Order < open.Basis.Order + next.Basis.Order
            )
                open = joined;
            else
            {
                Resolve(course, open, laid);
                open = next;
            }
        }
        Resolve(course, open, laid);
    }

    /// <summary>Adds an element, at a higher order or in halves where its data need that.</summary>
    public void Resolve(Edge course, Stretch stretch, List<Stretch> laid)
    {
        var raised = stretch with { Basis = Basis.Gauss(Math.Min(stretch.Basis.Order + 4, MaxOrder)) };
        if (!stretch.CanSplit || laid.Count > MostOnCourse || Follows(course, stretch))
            laid.Add(stretch);
        else if (raised.Basis != stretch.Basis && Follows(course, raised))
            laid.Add(raised);
        else
        {
            var enough = Math.Min(MaxOrder, (int)Math.Ceiling(-Math.Log(Accuracy) / Math.Log(6)));
            var (first, second) = (stretch with { Basis = Basis.Gauss(Math.Max(stretch.Basis.Order, enough)) }).Halves;
            Resolve(course, first, laid);
            Resolve(course, second, laid);
        }
    }

    private void Halve(Edge course, Stretch stretch, bool onLattice, List<Stretch> graded)
    {
        if (Ordered(course, stretch) is { } ordered)
            graded.Add(ordered);
        else if (!stretch.CanSplit)
            graded.Add(stretch with { Basis = Basis.Gauss(MaxOrder) });
        else
        {
            var joint = onLattice ? LatticePoint(course.Curve, stretch) : stretch.From.Towards(stretch.To, 0.5);
            Halve(course, stretch with { To = joint }, onLattice, graded);
            Halve(course, stretch with { From = joint }, onLattice, graded);
        }
    }

    /// <summary>
    /// Far outside the drawing, a power of <see cref="FarRatio"/> sizes from its middle. Within it, the roundest binary
    /// coordinate in the stretch's middle half.
    /// </summary>
    private Station LatticePoint(Curve line, Stretch stretch)
    {
        var (start, tangent) = (stretch.From.On(line), line.Tangent(0));
        var (a, b) = ((start.High - Scale.Middle).Dot(tangent), (stretch.To.On(line).High - Scale.Middle).Dot(tangent));
        var farthest = Math.Max(-a, b);
        var far = Math.Pow(FarRatio, Math.Floor(Math.Log(farthest / Geometry.Size / 1.5, FarRatio))) * Geometry.Size;
        var unit = Math.ScaleB(1, Math.ILogB((b - a) / 2));
        var coarse = Math.Round((a + b) / (4 * unit)) * 2 * unit;
        var joint =
            far >= Geometry.Size && far > 1.2 * Math.Max(a, -b) ? Math.CopySign(far, a + b)
            : Math.Abs(coarse - (a + b) / 2) <= (b - a) / 4 ? coarse
            : Math.Round((a + b) / (2 * unit)) * unit;
        return b - a > 1e-9 * farthest
            ? Station.Opposite(line, new Place(Scale.Middle) + joint * tangent)
            : stretch.From.Towards(stretch.To, 0.5);
    }

    /// <summary>The stretch with the nodes that its surroundings call for; null if it is too long for any number.</summary>
    private Stretch? Ordered(Edge course, Stretch stretch)
    {
        if (IsStill(course, stretch))
            return stretch with { Basis = Basis.Gauss(MinOrder) };
        var (left, right) = (AnisotropyOf(course.Left, course.Right), AnisotropyOf(course.Right, course.Left));
        var ordered = Ordered(course, stretch, left);
        return ordered is not { } one || left == right ? ordered
            : Ordered(course, stretch, right) is var other && other?.Basis.Order < one.Basis.Order ? one
            : other;

        Tensor? AnisotropyOf(int face, int beyond) => Geometry.Faces[face == Edge.NoFace ? beyond : face].Anisotropy;
    }

    /// <summary>The same as one face sees it, with distances in the coordinates that make its material isotropic.</summary>
    private Stretch? Ordered(Edge course, Stretch stretch, Tensor? anisotropy)
    {
        var (start, end, turn) = (
            stretch.From.On(course.Curve),
            stretch.To.On(course.Curve),
            Turn(course.Curve, stretch)
        );
        var (chord, widest) = ((end - start).Length, Math.Min(WidestEllipse, 7 / turn));
        if (turn > Math.PI / 2 * (1 + 1e-9))
            return null;
        var fading = course.Kind == EdgeKind.Drawn && course.Boundary >= 0 ? 1 : Fading(start.High, end.High);
        var (order, narrowest, isAlone, accuracy) = (
            0.0,
            double.PositiveInfinity,
            true,
            course.From < 0 ? CutShare * Accuracy : Accuracy
        );
        var metric = Metric.Along(anisotropy, (end - start) / chord);
        for (
            var near = Features.Near(start.High, end.High);
            near.Next(widest / 4 * chord * metric.Reach, out var index);

        )
        {
            ref readonly var feature = ref Features[index];
            var isOwnCut = feature.Vertex >= 0 && (feature.Vertex == course.From || feature.Vertex == course.To);
            if (isOwnCut && !Geometry.Vertices[feature.Vertex].IsCorner)
                continue;
            var sum = metric.Distance(feature, start) + metric.Distance(feature, end);
            var axis = Math.Max(1, sum / stretch.Length);
            var ellipse = axis + Math.Sqrt(axis * axis - 1);
            if (ellipse < NarrowestEllipse)
                return null;
            if (sum < feature.Core)
                order = Math.Max(order, Nodes(feature.Amplitude(sum), Math.Min(ellipse, widest)));
            else
                narrowest = Math.Min(narrowest, ellipse);
            isAlone = false;
        }
        if (isAlone || double.IsFinite(narrowest))
            order = Math.Max(order, Nodes(1, Math.Min(narrowest, widest)));
        order = Math.Ceiling(order);
        return order > MaxOrder ? null : stretch with { Basis = Basis.Gauss(Math.Max((int)order, MinOrder)) };

        double Nodes(double amplitude, double ellipse) => Math.Log(fading * amplitude / accuracy) / Math.Log(ellipse);
    }

    private bool IsStill(Edge course, Stretch stretch) =>
        Layers.CorridorOf(course)?.IsStill(course.Curve, stretch, Features, Accuracy) is true;

    private static double Turn(Curve curve, Stretch stretch) =>
        curve.IsGeneral
            ? stretch.Length
                * Math.Max(
                    Math.Abs(curve.CurvatureAt(stretch.From.FromStart + stretch.Length / 2)),
                    Math.Max(
                        Math.Abs(curve.CurvatureAt(stretch.From.FromStart)),
                        Math.Abs(curve.CurvatureAt(stretch.To.FromStart))
                    )
                )
            : Math.Abs(curve.Curvature) * stretch.Length;

    /// <summary>Far out, what varies of u falls as a power of the distance, and has come to the accuracy at the horizon.</summary>
    private double Fading(Point start, Point end)
    {
        var distance = Math.Min((start - Scale.Middle).Length, (end - Scale.Middle).Length) / Geometry.Size;
        var horizon = Geometry.Reach / Geometry.Size;
        return horizon > 100 && distance > 1 && (start - Scale.Middle).Dot(end - Scale.Middle) > 0
            ? Math.Pow(Accuracy, Math.Log(distance) / Math.Log(horizon))
            : 1;
    }

    private bool Follows(Edge course, Stretch stretch)
    {
        for (var load = 0; course.Boundary >= 0 && load < Geometry.Loads.Length; load++)
            if (DataError.On(Scale, course, stretch, load).Excess > Scale.Allowed(load))
                return false;
        return true;
    }
}
