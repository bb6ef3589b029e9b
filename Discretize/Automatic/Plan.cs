using LanguageExt;

namespace HybridBem;

/// <summary>
/// The choices behind an automatic mesh, in a form that can be refined: each corner's patch, each edge's elements, and the
/// cuts that part large faces. It aims at what its problem's <see cref="Promise"/> covers.
/// </summary>
public sealed record Plan
{
    /// <summary>No finer target can be told from rounding.</summary>
    internal const double FinestTarget = 1e-14;

    /// <summary>A looser target saves nothing: the elements then have their fewest nodes.</summary>
    private const double LoosestTarget = 1e-3;

    /// <summary>The same beside curves. Across a gap between them, the fewest nodes can agree with the next order by chance.</summary>
    private const double LoosestCurvedTarget = 1e-4;

    internal Plan(Grading grading, Dissection dissection) => (Grading, Dissection) = (grading, dissection);

    /// <summary>What it is to mesh.</summary>
    public Geometry Geometry => Grading.Scale.Geometry;

    /// <summary>The error that it allows each element and each series, in the units of <see cref="Indicator.Size"/>.</summary>
    public double Target { get; internal init; }

    internal Grading Grading { get; init; }

    internal Dissection Dissection { get; }

    /// <summary>The plan at each vertex.</summary>
    internal CornerPlan[] Corners { get; init; } = [];

    /// <summary>The elements on each course: the edges, and then the cuts.</summary>
    internal Stretch[][] Stretches { get; init; } = [];

    /// <summary>The first plan for a tolerance, from the geometry and the data alone.</summary>
    /// <returns>The plan, or a fault if the tolerance isn't above 0 and below 1.</returns>
    public static Fin<Plan> For(Geometry geometry, double tolerance) =>
        tolerance is > 0 and < 1
            ? Planning.First(
                geometry,
                Math.Clamp(
                    tolerance,
                    FinestTarget,
                    DataScale.IsStraight(geometry) ? LoosestTarget : LoosestCurvedTarget
                )
            )
            : new Fault(FaultKind.InvalidValue, "The tolerance must be above 0 and below 1.");

    /// <summary>The plan in which the marked elements and patches should leave out no more than the target.</summary>
    /// <param name="marked">Some of the indicators of an estimate that was made on this plan's meshes.</param>
    /// <param name="target">The size to bring each down to.</param>
    /// <exception cref="ArgumentException">An indicator belongs to another plan.</exception>
    public Plan Refined(IEnumerable<Indicator> marked, double target) =>
        Planning.Refined(this, marked, target > FinestTarget ? target : FinestTarget);

    /// <summary>Its mesh.</summary>
    /// <param name="enrichment">How many more nodes each element has, with terms to match: 0 to 4.</param>
    /// <returns>The mesh; or a fault if it is past <see cref="Limits.Unknowns"/>, or the data aren't finite at a node.</returns>
    public Fin<Mesh> ToMesh(int enrichment = 0)
    {
        if (enrichment is < 0 or > 4)
            return new Fault(FaultKind.InvalidValue, $"The enrichment is {enrichment}. Give 0 to 4.");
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
                Grading.Scale,
                wedges[p],
                Corners[Geometry.Wedges[wedges[p]].Vertex],
                Math.Max(FinestTarget, Target / Grading.Scale.Looseness),
                enrichment
            )
        );
        var precision = Target / (Math.Pow(4, enrichment) * 20 * Sensitivity() * Grading.Scale.Looseness);
        return MeshBuilder
            .Build(Grading.Scale, stretches, patches, Math.Max(1e-16, precision))
            .Map(mesh => mesh with { Corners = Corners })
            .Map(mesh =>
                Dissection.Cuts.Length == 0
                    ? mesh
                    : mesh with
                    {
                        Cut = new(() => CutMesh.Of(mesh, Dissection, stretches)),
                    }
            );
    }

    /// <summary>True for the same geometry, target, patches and elements.</summary>
    public bool Equals(Plan? other) =>
        other is not null && Geometry == other.Geometry && Target == other.Target && HasLayoutOf(other);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Target, Stretches.Length);

    /// <summary>Its size and target.</summary>
    public override string ToString() =>
        FormattableString.Invariant($"Plan of about {Unknowns(0)} unknowns, for {Target:0.#e0}");

    /// <summary>True for the same patches and elements.</summary>
    internal bool HasLayoutOf(Plan other) =>
        Corners.SequenceEqual(other.Corners)
        && Stretches.Length == other.Stretches.Length
        && Stretches.Zip(other.Stretches).All(pair => pair.Item1.SequenceEqual(pair.Item2));

    /// <summary>An edge, or after those a cut.</summary>
    internal Edge Course(int index) =>
        index < Geometry.Edges.Length ? Geometry.Edges[index] : Dissection.Cuts[index - Geometry.Edges.Length];

    /// <summary>About how many unknowns its mesh would have. This is known before any of it is made.</summary>
    internal long Unknowns(int enrichment)
    {
        var unknowns = 0L;
        for (var e = 0; e < Geometry.Edges.Length; e++)
            foreach (var cut in Stretches[e])
                unknowns += (cut.Basis.Order + enrichment) * Geometry.Edges[e].SolvedSides;
        foreach (var wedge in Geometry.Wedges)
        foreach (var sector in wedge.Sectors)
            if (Corners[wedge.Vertex] is { Radius: > 0, Cutoff: var cutoff })
                unknowns += 1 + (int)((cutoff + enrichment) * sector.Angle / Math.PI);
        return unknowns;
    }

    /// <summary>Why that mesh would be too large, if it would.</summary>
    internal Fault? SizeFault(int enrichment)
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
    internal Plan Leveled(double[][] levels)
    {
        var surveys = new Survey[levels.Length];
        for (var load = 0; load < levels.Length; load++)
            surveys[load] = Grading.Scale.Surveys[load].With(levels[load]);
        return this with { Grading = Grading with { Scale = Grading.Scale with { Surveys = surveys } } };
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
