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
        if (SizeFault(enrichment) is { } fault)
            return fault;
        var stretches = Array.ConvertAll(Stretches, cuts =>
            Array.ConvertAll(cuts, cut => new Stretch(cut.From, cut.To, Basis.Gauss(cut.Basis.Order + enrichment)))
        );
        var wedges = new List<int>();
        for (var w = 0; w < Geometry.Wedges.Length; w++)
            if (Corners[Geometry.Wedges[w].Vertex].Radius > 0)
                wedges.Add(w);
        var patches = new PatchLayout[wedges.Count];
        Threads.For(patches.Length, 5e3 * patches.Length, p =>
            patches[p] = PatchLayout.HighOrder(
                Scale,
                wedges[p],
                Corners[Geometry.Wedges[wedges[p]].Vertex],
                Accuracy,
                enrichment
            )
        );
        var precision = Accuracy / (Math.Pow(4, enrichment) * 20 * Sensitivity());
        return MeshBuilder.Build(Scale, stretches, patches, Math.Max(1e-16, precision));
    }

    /// <summary>About how many unknowns that mesh would have. This is known before any of it is made.</summary>
    public long Unknowns(int enrichment)
    {
        var unknowns = 0L;
        for (var e = 0; e < Stretches.Length; e++)
            foreach (var cut in Stretches[e])
                unknowns += (cut.Basis.Order + enrichment) * Geometry.Edges[e].SolvedSides;
        foreach (var wedge in Geometry.Wedges)
        foreach (var sector in wedge.Sectors)
            if (Corners[wedge.Vertex] is { Radius: > 0, Cutoff: var cutoff })
                unknowns += 1 + (int)((cutoff + enrichment) * sector.Angle / Math.PI);
        return unknowns;
    }

    /// <summary>Why that mesh would be too large, if it would.</summary>
    public Fault? SizeFault(int enrichment)
    {
        var unknowns = Unknowns(enrichment);
        if (unknowns > Limits.Unknowns)
            return new(
                FaultKind.Limit,
                $"The mesh would have about {unknowns} unknowns, past the limit of {Limits.Unknowns}. Loosen the tolerance, or simplify the shape."
            );
        if (unknowns * Geometry.Loads.Length > Limits.UnknownsTimesLoads)
            return new(
                FaultKind.Limit,
                $"{Geometry.Loads.Length} sets of data on {unknowns} unknowns are past the limit of {Limits.UnknownsTimesLoads} values. Use fewer terminals or sets at once."
            );
        return null;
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
        var wanted = (CornerPlan[])Corners.Clone();
        foreach (var (p, patch) in mesh.Patches.Index())
        {
            var (vertex, series) = (Geometry.Wedges[patch.Wedge].Vertex, indicators.Series[p]);
            foreach (var e in patch.Arc)
                series = indicators.Elements[e].IsNoise ? series : Math.Max(series, indicators.Elements[e].Size);
            var own = Corners[vertex].Refined(patch, series / accuracy, indicators.Wedges[p] / accuracy);
            wanted[vertex] = own with
            {
                Radius = Math.Min(own.Radius, wanted[vertex].Radius),
                Cutoff = Math.Max(own.Cutoff, wanted[vertex].Cutoff),
            };
        }
        var corners = ForEachVertex(Geometry, wedges => wanted[wedges[0].Vertex].FittedTo(scale, wedges));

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
                foreach (var part in Grading.Parts(old[i], marks[e][i], accuracy))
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
    /// How much errors in the integrals can be magnified. In a good conductor u varies by only a small part of its level,
    /// across a narrow gap or a cusp two sides have all but the same equations, and over thousands of sides the errors add up.
    /// </summary>
    private double Sensitivity()
    {
        var (low, high, slenderness) = (double.PositiveInfinity, 0.0, Geometry.Cusps.Any ? 1e6 : 1);
        foreach (var face in Geometry.Faces)
            (low, high) = (Math.Min(low, face.Conductivity), Math.Max(high, face.Conductivity));
        foreach (var (_, from, to, curve, _, _) in Geometry.Edges)
            slenderness = Math.Max(
                slenderness,
                curve.Length / Math.Min(Geometry.Vertices[from].Clearance, Geometry.Vertices[to].Clearance)
            );
        return Math.Max(high / low, slenderness / 5) * Math.Max(1, Geometry.Edges.Length / 2500.0);
    }
}
