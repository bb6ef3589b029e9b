using LanguageExt;

namespace HybridBem;

/// <summary>The choices behind an automatic mesh, in a form that can be refined: each corner's patch and each edge's elements.</summary>
/// <param name="Scale">The geometry, and how well its data are resolved.</param>
/// <param name="Accuracy">The error allowed to each element and each series, as a share of the range of u.</param>
/// <param name="Corners">The plan at each vertex.</param>
/// <param name="Stretches">The elements on each edge.</param>
internal sealed record MeshPlan(DataScale Scale, double Accuracy, CornerPlan[] Corners, Stretch[][] Stretches)
{
    /// <summary>No finer accuracy can be told from rounding.</summary>
    public const double FinestAccuracy = 1e-14;

    private Geometry Geometry => Scale.Geometry;

    /// <summary>The first plan for a tolerance.</summary>
    public static MeshPlan For(Geometry geometry, double tolerance)
    {
        var accuracy = Math.Clamp(tolerance, FinestAccuracy, 1e-3);
        var scale = DataScale.Of(geometry, accuracy / 4);
        var corners = ForEachVertex(geometry, wedges => CornerPlan.For(scale, wedges, accuracy));
        var (grading, stretches) = (new Grading(scale, corners, accuracy), new Stretch[geometry.Edges.Length][]);
        Threads.For(stretches.Length, 3e3 * stretches.Length, e =>
        {
            var (edge, cuts) = (geometry.Edges[e], new List<Stretch>());
            grading.Cut(
                edge,
                Station.After(edge.Curve, corners[edge.From].Radius),
                Station.Before(edge.Curve, corners[edge.To].Radius),
                cuts
            );
            stretches[e] = [.. cuts];
        });
        return new(scale, accuracy, corners, stretches);
    }

    /// <summary>The mesh, with this many more nodes on each element, and terms to match.</summary>
    public Fin<Mesh> ToMesh(int enrichment = 0)
    {
        var (stretches, unknowns) = (new Stretch[Stretches.Length][], 0L);
        for (var e = 0; e < stretches.Length; e++)
        {
            stretches[e] = Array.ConvertAll(Stretches[e], cut =>
                cut with
                {
                    Basis = Basis.Gauss(cut.Basis.Order + enrichment),
                }
            );
            foreach (var cut in stretches[e])
                unknowns +=
                    cut.Basis.Order
                    * (Math.Min(Geometry.Edges[e].Left, Geometry.Edges[e].Right) == Edge.NoFace ? 1 : 2);
        }
        var patched = new List<int>();
        for (var w = 0; w < Geometry.Wedges.Length; w++)
        {
            if (Corners[Geometry.Wedges[w].Vertex] is not { Radius: > 0 } corner)
                continue;
            patched.Add(w);
            foreach (var sector in Geometry.Wedges[w].Sectors)
                unknowns += 1 + (int)((corner.Cutoff + enrichment) * sector.Angle / Math.PI);
        }
        if (SizeFault(unknowns) is { } fault)
            return fault;

        var patches = new PatchLayout[patched.Count];
        Threads.For(patches.Length, 5e3 * patches.Length, p => patches[p] = Layout(patched[p], enrichment));
        return MeshBuilder.Build(
            Scale,
            stretches,
            patches,
            Math.Max(1e-16, Accuracy / (Math.Pow(4, enrichment) * 20 * Sensitivity()))
        );
    }

    /// <summary>The same plan, with u measured from these levels, by load and then by face.</summary>
    public MeshPlan Leveled(double[][] levels)
    {
        var surveys = new Survey[levels.Length];
        for (var load = 0; load < levels.Length; load++)
            surveys[load] = Scale.Surveys[load] with { FaceLevels = levels[load] };
        return this with { Scale = Scale with { Surveys = surveys } };
    }

    /// <summary>The plan that should bring every indicator of this plan's mesh below the accuracy.</summary>
    public MeshPlan Refined(Mesh mesh, Indicators indicators, double accuracy)
    {
        var scale = Scale with { Accuracy = Scale.Accuracy * accuracy / Accuracy };
        var (series, departures) = (new double[Corners.Length], new double[Corners.Length]);
        for (var p = 0; p < mesh.Patches.Length; p++)
        {
            var vertex = Geometry.Wedges[mesh.Patches[p].Wedge].Vertex;
            series[vertex] = Math.Max(series[vertex], indicators.Series[p] / accuracy);
            foreach (var e in mesh.Patches[p].Arc)
                if (indicators.Elements[e] is { IsNoise: false } tail)
                    series[vertex] = Math.Max(series[vertex], tail.Size / accuracy);
            departures[vertex] = Math.Max(departures[vertex], indicators.Wedges[p] / accuracy);
        }
        var corners = ForEachVertex(Geometry, wedges =>
            Corners[wedges[0].Vertex]
                .Refined(series[wedges[0].Vertex], departures[wedges[0].Vertex])
                .FittedTo(scale, wedges)
        );

        var marks = Array.ConvertAll(Stretches, cuts => new Tail[cuts.Length]);
        for (var e = 0; e < mesh.Elements.Length; e++)
            if (
                mesh.Elements[e] is { Side: { } side, Stretch: var i }
                && indicators.Elements[e] is var tail
                && tail.Size > marks[side.Edge][i].Size
            )
                marks[side.Edge][i] = side.Reversed ? tail with { Halvings = -tail.Halvings } : tail;

        var (grading, stretches) = (new Grading(scale, corners, accuracy), new Stretch[Stretches.Length][]);
        for (var e = 0; e < stretches.Length; e++)
        {
            var (edge, old, cuts) = (Geometry.Edges[e], Stretches[e], new List<Stretch>());
            if (corners[edge.From].Radius < Corners[edge.From].Radius)
                grading.Cut(edge, Station.After(edge.Curve, corners[edge.From].Radius), old[0].From, cuts);
            for (var i = 0; i < old.Length; i++)
                foreach (var part in Parts(old[i], marks[e][i], accuracy))
                    grading.Resolve(edge, part, cuts);
            if (corners[edge.To].Radius < Corners[edge.To].Radius)
                grading.Cut(edge, old[^1].To, Station.Before(edge.Curve, corners[edge.To].Radius), cuts);
            stretches[e] = [.. cuts];
        }
        return new(scale, accuracy, corners, stretches);
    }

    private static CornerPlan[] ForEachVertex(Geometry geometry, Func<ReadOnlySpan<Wedge>, CornerPlan> plan)
    {
        var (wedges, corners) = (geometry.Wedges, new CornerPlan[geometry.Vertices.Length]);
        for (int first = 0, end = 1; first < wedges.Length; first = end++)
        {
            while (end < wedges.Length && wedges[end].Vertex == wedges[first].Vertex)
                end++;
            corners[wedges[first].Vertex] = plan(wedges.AsSpan()[first..end]);
        }
        return corners;
    }

    /// <summary>
    /// An element that converges fast gets more nodes, and one that doesn't is halved: several times over, towards a
    /// singular end.
    /// </summary>
    private static List<Stretch> Parts(Stretch stretch, Tail tail, double accuracy)
    {
        var excess = tail.Size / accuracy;
        if (excess <= 1 || tail.IsNoise || !stretch.CanSplit)
            return [stretch];
        var order = stretch.Basis.Order + Math.Ceiling(Math.Log(2 * excess) / Math.Log(Math.Max(tail.Decay, 1.01)));
        if (order <= Math.Min(Grading.MaxOrder, stretch.Basis.Order + (tail.Halvings == 0 ? 6 : 2)))
            return [stretch with { Basis = Basis.Gauss((int)order) }];

        // Each halving towards r log r halves the error, and the halves left behind need ever fewer nodes.
        var (parts, inner) = (new List<Stretch>(), stretch);
        do
        {
            var (first, second) = inner.Halves;
            var needed = Math.Clamp(
                (int)Math.Ceiling(Math.Log(30 * excess) / Math.Log(5.8)) + 1,
                Grading.MinOrder,
                Grading.MaxOrder
            );
            var basis =
                tail.Halvings == 0 ? stretch.Basis : Basis.Gauss(Math.Max(needed, Math.Min(8, stretch.Basis.Order)));
            (inner, var outer) = tail.Halvings < 0 ? (first, second) : (second, first);
            parts.Add(outer with { Basis = basis });
            excess /= 2.3;
        } while (excess > 0.5 && parts.Count < Math.Abs(tail.Halvings) && inner.CanSplit);
        parts.Add(inner with { Basis = parts[^1].Basis });
        if (tail.Halvings < 0)
            parts.Reverse();
        return parts;
    }

    /// <summary>Arcs are cut into quarter turns at most, with enough nodes for the last term kept.</summary>
    private PatchLayout Layout(int wedge, int enrichment)
    {
        var corner = Corners[Geometry.Wedges[wedge].Vertex];
        var cutoff = corner.Cutoff + enrichment;
        var patch = Patches.On(Scale, wedge, corner.Radius, Geometry.Wedges[wedge].Sectors.Length + 1, cutoff);
        var (counts, bases) = (new int[patch.Fan.Count], new Basis[patch.Fan.Count]);
        for (var s = 0; s < counts.Length; s++)
        {
            var angle = patch.Fan.Angles[s];
            counts[s] = (int)Math.Ceiling(angle / (Math.PI / 2) * (1 - 1e-3));
            while (Order(angle / counts[s]) > Basis.MaxOrder - 2)
                counts[s]++;
            bases[s] = Basis.Gauss(Order(angle / counts[s]));
        }
        return new(patch, counts, bases);

        int Order(double sweep)
        {
            var depth = -Math.Log(CornerPlan.Ratio); // how far off the arc, in radians, u may be singular
            var forSolution = cutoff * depth / Math.Asinh(2 * depth / sweep);
            var forLastTerm = patch.Modes[^1].Exponent * sweep / 2 + 2;
            var forQuadrature = -Math.Log(Accuracy / 100) / (2 * Math.Log(9 / sweep)) + enrichment;
            return (int)
                Math.Ceiling(
                    Math.Max(Math.Max(forSolution, forLastTerm), Math.Max(forQuadrature, Grading.MinOrder + enrichment))
                );
        }
    }

    /// <summary>
    /// How much errors in the integrals can be magnified. In a good conductor u varies by only a small part of its level,
    /// and across a narrow gap two sides have all but the same equations.
    /// </summary>
    private double Sensitivity()
    {
        var (low, high, slenderness) = (double.PositiveInfinity, 0.0, 1.0);
        foreach (var face in Geometry.Faces)
            (low, high) = (Math.Min(low, face.Conductivity), Math.Max(high, face.Conductivity));
        foreach (var (_, from, to, curve, _, _) in Geometry.Edges)
            slenderness = Math.Max(
                slenderness,
                curve.Length / Math.Min(Geometry.Vertices[from].Clearance, Geometry.Vertices[to].Clearance)
            );
        return Math.Max(high / low, slenderness / 5);
    }

    private Fault? SizeFault(long unknowns) =>
        unknowns > Limits.Unknowns
            ? new(
                FaultKind.Limit,
                $"The mesh would have about {unknowns} unknowns, past the limit of {Limits.Unknowns}. Loosen the tolerance, or simplify the shape."
            )
        : unknowns * Geometry.Loads.Length > Limits.UnknownsTimesLoads
            ? new(
                FaultKind.Limit,
                $"{Geometry.Loads.Length} sets of data on {unknowns} unknowns are past the limit of {Limits.UnknownsTimesLoads} values. Use fewer terminals or sets at once."
            )
        : null;
}
