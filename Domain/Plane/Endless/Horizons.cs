namespace HybridBem;

/// <summary>
/// Endless faces closed so far off that the tolerance can't tell. A horizon is insulated, so that an endless side
/// keeps all of its flux, except where it has to say what u tends to.
/// </summary>
/// <param name="Problem">The problem, with a boundary for each horizon that isn't insulated.</param>
/// <param name="Drawing">The drawing out to the horizons.</param>
/// <param name="Loads">The loads, with the horizons' conditions.</param>
/// <param name="Sight">The square in which the horizons don't show in u.</param>
/// <param name="Truncation">A bound on the relative error that they make there.</param>
internal sealed record Horizons(
    Problem Problem,
    Drawing Drawing,
    ImmutableArray<Load> Loads,
    Box Sight,
    double Truncation
)
{
    /// <summary>The horizons' share of the tolerance. It leaves the rest to the mesh.</summary>
    private const double Share = 1.0 / 30;

    /// <summary>Rounding hides any error below this.</summary>
    private const double LeastError = 1e-15;

    /// <summary>u is promised out to this many times the frame's half-width, which is more than any picture shows.</summary>
    private const double FieldSight = 10;

    /// <summary>Beyond this many half-widths of the frame, its details are lost in the rounding of a coordinate.</summary>
    private const double Farthest = 1e13;

    /// <summary>The horizons for a far field's loads, for the tolerances and probes of these problems.</summary>
    public static Horizons Of(FarField far, Problem[] problems, List<Load> loads, Faults faults)
    {
        var isRevolved = far.Framed.Problem.IsAxisymmetric;
        var center = isRevolved ? far.Frame.Center with { X = 0 } : far.Frame.Center;
        var radius = Math.Max((isRevolved ? 2 : 1) * far.Frame.HalfLength, far.Frame.HalfWidth);
        var sight = SightOf(problems, center, radius);
        var tolerance = problems.Min(problem => problem.Tolerance is > 0 and < 1 ? problem.Tolerance : 1);
        var goal = Math.Max(Share * tolerance, LeastError);
        var profiles = far.Openings.ConvertAll(opening =>
            loads.ConvertAll(load => new FarProfile(far.Framed, opening, load))
        );

        var (channel, wide, error) = (0.0, 0.0, far.Openings.Count == 0 ? 0 : goal);
        foreach (var opening in far.Openings.Where(opening => !opening.IsWide))
            channel = Math.Max(channel, Math.Max(2 * radius, sight - FarDecay.Length(far, opening) * Math.Log(goal)));
        for (var i = 0; i < profiles.Count; i++)
        {
            if (far.Openings[i] is not { IsWide: true } opening)
                continue;
            var stretch = FarDecay.Stretch(far, opening);
            var length = stretch * Math.Max(radius, FarDecay.Thickness(far, opening));
            var (fall, growth) = Rates(far, opening, profiles[i].Exists(profile => profile.Twists));
            var scale = Math.Exp(
                (fall * Math.Log(length) + growth * Math.Log(Math.Max(length, stretch * sight))) / (fall + growth)
            );
            var distance = Math.Min(scale * Math.Pow(goal, -1 / (fall + growth)), Farthest * radius);
            wide = Math.Max(Math.Max(wide, distance), 2 * Math.Max(channel, sight));
            error = Math.Max(error, Math.Min(1, Math.Pow(scale / distance, fall + growth)));
        }

        var (problem, closed, boundaryOf) = Conditions(far, problems[0], loads, profiles, wide, faults);
        var drawing = new HorizonDrawing(far, center, radius, channel, wide).With(boundaryOf);
        return new(problem, drawing, closed, new(center, new(1, 0), sight, sight), error);
    }

    /// <summary>Half the width of a square round the frame, the probes, and as far as u is promised.</summary>
    private static double SightOf(Problem[] problems, Point center, double radius)
    {
        const double Room = 1.01;
        var sight = radius;
        foreach (var problem in problems)
        {
            sight = Math.Max(sight, problem.Promise == Promise.Field ? FieldSight * radius : radius);
            foreach (var point in problem.Datum is { } datum ? problem.Probes.Add(datum.At) : problem.Probes)
                if (ShapeChecks.IsInRange(point))
                    sight = Math.Max(
                        sight,
                        Room * Math.Max(Math.Abs(point.X - center.X), Math.Abs(point.Y - center.Y))
                    );
        }
        return Math.Min(sight, Farthest * radius);
    }

    /// <summary>A wide horizon at R makes the error (L / R)^fall (r / R)^growth at a distance r from a drawing of size L.</summary>
    private static (double Fall, double Growth) Rates(FarField far, FarOpening opening, bool twists)
    {
        var isAnisotropic = FarDecay.Stretch(far, opening) > 1;
        if (!far.Framed.Problem.IsAxisymmetric)
        {
            // An insulated circle suits a u that depends on the angle alone, but only in isotropic material.
            var exponent = FarDecay.Exponent(far, opening);
            return (twists && isAnisotropic ? 0 : Math.Min(1, exponent), exponent);
        }
        var hasCylinder =
            (far.Holds(opening.First) && opening.First.Quarter != 0)
            || (far.Holds(opening.Last) && opening.Last.Quarter != 0);
        return hasCylinder || (isAnisotropic && far.Decays(opening)) ? (1, 0) : (1, 1);
    }

    /// <summary>
    /// Gives a value to the horizons where u must tend to 0: about the axis, by the Robin condition that 1 / r meets; in the
    /// plane, in one opening of each component that nothing else fixes.
    /// </summary>
    private static (Problem, ImmutableArray<Load>, Dictionary<FarGap, int>) Conditions(
        FarField far,
        Problem stated,
        List<Load> loads,
        List<List<FarProfile>> profiles,
        double distance,
        Faults faults
    )
    {
        var (framed, faces) = (far.Framed, far.Faces);
        var isFixed = faces.Where(face => face.IsFixed).Select(face => face.Component).ToHashSet();
        if (
            stated.Datum is { At: var at }
            && ShapeChecks.IsInRange(at)
            && framed.Locate(far.Frame.Clamp(at)).Face is >= 0 and var home
        )
            isFixed.Add(faces[home].Component);
        var (boundaries, boundaryOf) = (framed.Problem.Boundaries.ToBuilder(), new Dictionary<FarGap, int>());
        var conditions = loads.ConvertAll(load => load.Conditions.ToBuilder());
        foreach (var i in Enumerable.Range(0, profiles.Count).OrderBy(i => !far.Openings[i].IsWide))
        {
            var (opening, gaps) = (far.Openings[i], far.Openings[i].Gaps);
            var isDriven = loads.Exists(load => !load.Gradients.IsEmpty && load.Gradients[gaps[0].Face] != default);
            if (!far.Decays(opening) && !((opening.IsWide || isDriven) && isFixed.Add(far.ComponentOf(opening))))
                continue;
            if (profiles[i].Exists(profile => profile.Twists))
                faults.Add(
                    FaultKind.Unsupported,
                    $"the layers beside {Faults.DescribeRegion(stated, gaps[0].Face)} differ at their two ends, so u less the remote field has no one limit",
                    "give a datum, or a value somewhere"
                );
            var pinned = Enumerable.Range(0, gaps.Length).Where(g => gaps[g].IsWide || !opening.IsWide).ToList();
            var zero = pinned.FirstOrDefault(g => stated.Regions[gaps[g].Face].Gradient != default, pinned[0]);
            foreach (var g in pinned)
            {
                var absorbs = far.Decays(opening) && FarDecay.Stretch(far, opening) == 1;
                for (var l = 0; l < loads.Count; l++)
                {
                    var limit = profiles[i][l].Levels[g] - profiles[i][l].Levels[zero];
                    conditions[l]
                        .Add(
                            absorbs
                                ? new RobinCondition(faces[gaps[g].Face].Conductivity / distance, limit)
                                : new ValueCondition(limit)
                        );
                }
                boundaryOf[gaps[g]] = boundaries.Count;
                boundaries.Add(Surround.Closure(conditions[0][^1], "the horizon"));
            }
        }
        return (
            framed.Problem with
            {
                Boundaries = boundaries.ToImmutable(),
            },
            [.. loads.Select((load, l) => load with { Conditions = conditions[l].ToImmutable() })],
            boundaryOf
        );
    }
}
