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
            Math.Max(1e-16, Accuracy / (Math.Pow(4, enrichment) * 20 * Contrast()))
        );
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
            departures[vertex] = Math.Max(departures[vertex], indicators.Wedges[p] / accuracy);
        }
        var corners = ForEachVertex(Geometry, wedges =>
            Corners[wedges[0].Vertex]
                .Refined(series[wedges[0].Vertex], departures[wedges[0].Vertex])
                .FittedTo(scale, wedges)
        );

        var marks = Array.ConvertAll(Stretches, cuts => new (double Excess, double Decay)[cuts.Length]);
        for (var e = 0; e < mesh.Elements.Length; e++)
            if (
                mesh.Elements[e] is { Side: { } side, Stretch: var i }
                && indicators.Elements[e] / accuracy > marks[side.Edge][i].Excess
            )
                marks[side.Edge][i] = (indicators.Elements[e] / accuracy, indicators.Decay[e]);

        var (grading, stretches) = (new Grading(scale, corners, accuracy), new Stretch[Stretches.Length][]);
        for (var e = 0; e < stretches.Length; e++)
        {
            var (edge, old, cuts) = (Geometry.Edges[e], Stretches[e], new List<Stretch>());
            if (corners[edge.From].Radius < Corners[edge.From].Radius)
                grading.Cut(edge, Station.After(edge.Curve, corners[edge.From].Radius), old[0].From, cuts);
            for (var i = 0; i < old.Length; i++)
                foreach (var part in Parts(edge, old[i], marks[e][i].Excess, marks[e][i].Decay))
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
    /// corner with no patch.
    /// </summary>
    private List<Stretch> Parts(Edge edge, Stretch stretch, double excess, double decay)
    {
        if (excess <= 1 || !stretch.CanSplit)
            return [stretch];
        var order = stretch.Basis.Order + Math.Ceiling(Math.Log(2 * excess) / Math.Log(Math.Max(decay, 1.01)));
        var atStart = stretch.From.FromStart == 0 && Geometry.Vertices[edge.From].IsCorner;
        var atEnd = stretch.To.ToEnd == 0 && Geometry.Vertices[edge.To].IsCorner;
        if (order <= Math.Min(Grading.MaxOrder, stretch.Basis.Order + (atStart || atEnd ? 3 : 6)))
            return [stretch with { Basis = Basis.Gauss((int)order) }];

        var (first, second) = stretch.Halves;
        var parts = new List<Stretch> { first, second };
        for (var left = excess / 3; left > 1 && parts.Count < 24 && atStart != atEnd; left /= 3)
        {
            var i = atStart ? 0 : parts.Count - 1;
            if (!parts[i].CanSplit)
                break;
            (parts[i], second) = parts[i].Halves;
            parts.Insert(i + 1, second);
        }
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

    /// <summary>In a good conductor u varies by only this fraction of its level, so the integrals must be that much better.</summary>
    private double Contrast()
    {
        var (low, high) = (double.PositiveInfinity, 0.0);
        foreach (var face in Geometry.Faces)
            (low, high) = (Math.Min(low, face.Conductivity), Math.Max(high, face.Conductivity));
        return high / low;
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
