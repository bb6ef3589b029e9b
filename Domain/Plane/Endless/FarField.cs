namespace HybridBem;

/// <summary>The openings of a geometry that still ends at its frame. It checks that u can stay bounded in each.</summary>
/// <param name="Framed">The geometry within the frame.</param>
/// <param name="Drawing">Its drawing.</param>
/// <param name="Frame">The frame.</param>
/// <param name="Openings">Where it goes on.</param>
internal sealed record FarField(Geometry Framed, Drawing Drawing, Box Frame, List<FarOpening> Openings)
{
    /// <summary>Two remote fields agree to this share of their sizes.</summary>
    private const double Slack = 1e-10;

    /// <summary>The faces, with those fixed that are joined to an opening where u tends to 0.</summary>
    public ImmutableArray<Face> Faces
    {
        get
        {
            var decaying = Openings.Where(Decays).Select(ComponentOf).ToHashSet();
            return
            [
                .. Framed.Faces.Select(face => decaying.Contains(face.Component) ? face with { IsFixed = true } : face),
            ];
        }
    }

    /// <summary>The far field of a framed geometry; null if its endless sides are of kinds that can't be solved.</summary>
    public static FarField? Of(Geometry framed, Drawing drawing, Box frame, Faults faults)
    {
        var (problem, openings, before) = (framed.Problem, FarOpening.In(framed.Problem, drawing), faults.Count);
        if (openings.Count == 0 && framed.Faces.Any(face => face.IsEndless))
            faults.Add(FaultKind.Unsupported, $"the only endless sides are interfaces that part nothing", "drop them");
        if (openings.Count > 0 && problem.Mesh is not null)
            faults.Add(
                FaultKind.Unsupported,
                $"a fixed mesh can't cover endless sides",
                "give a tolerance, or end them"
            );
        foreach (var opening in openings)
        foreach (var ray in (ReadOnlySpan<FarRay>)[opening.First, opening.Last])
        {
            var isPaired = !opening.IsWide && drawing.Edges[opening.First.Edge].Partner == opening.Last.Edge;
            var name = framed.Describe(ray.Boundary);
            if (problem.Boundaries[ray.Boundary].Condition is FloatingCondition && faults.Count == before)
                faults.Add(FaultKind.Unsupported, $"{name} is floating and endless", "give it a value, or end it");
            if (problem.Boundaries[ray.Boundary].Condition is PeriodicCondition && !isPaired && faults.Count == before)
                faults.Add(
                    FaultKind.Unsupported,
                    $"{name} is periodic and endless, but doesn't face its partner across a channel",
                    "let the two run side by side, or end them"
                );
        }
        return faults.Count == before ? new(framed, drawing, frame, openings) : null;
    }

    /// <summary>True when a side of an opening ties u to a given value.</summary>
    public bool IsHeld(FarOpening opening) => Holds(opening.First) || Holds(opening.Last);

    public bool Holds(FarRay ray) => FarProfile.Holds(Framed.Problem.Boundaries[ray.Boundary].Condition);

    /// <summary>True where u tends to 0: about the axis, in an opening that widens and has no side to give a value.</summary>
    public bool Decays(FarOpening opening) => Framed.Problem.IsAxisymmetric && opening.IsWide && !IsHeld(opening);

    public int ComponentOf(FarOpening opening) => Framed.Faces[opening.Gaps[0].Face].Component;

    /// <summary>A load with the remote field of every endless face, and the boundaries whose flux is infinite.</summary>
    public Load Completed(Load load, Faults faults)
    {
        var before = faults.Count;
        var rays = Openings.SelectMany(opening => opening.Gaps).SelectMany(gap => new[] { gap.From, gap.To });
        foreach (var boundary in rays.Select(ray => ray.Boundary).Distinct())
            if (load.Conditions[boundary].Data is not ConstantData)
                faults.Add(
                    FaultKind.InvalidValue,
                    $"{Framed.Describe(boundary)} is endless, but its data are not constant",
                    "give a number, and a boundary of its own to the part that varies"
                );
        if (!load.Gradients.IsEmpty && faults.Count == before)
            load = load with { Gradients = Spread(load.Gradients, faults) };
        var endless = new List<int>();
        foreach (var opening in Openings)
            if (faults.Count == before)
                endless.AddRange(EndlessFluxes(opening, load, faults));
        return load with { EndlessFluxes = [.. endless.Distinct()] };
    }

    private List<int> EndlessFluxes(FarOpening opening, Load load, Faults faults)
    {
        var profile = new FarProfile(Framed, opening, load);
        if (Array.Find(opening.Gaps, gap => gap.IsWide && load.Sources[gap.Face] != 0) is { } heated)
            faults.Add(
                FaultKind.Region,
                $"{Faults.DescribeRegion(Framed.Problem, heated.Face)} widens without limit and has the source {load.Sources[heated.Face]}",
                "u stays bounded only with 0"
            );
        else if (!load.Gradients.IsEmpty && Crossed(opening, load) is { } side)
            faults.Add(
                FaultKind.Unbalanced,
                $"the remote gradient changes u {(Holds(side) ? "along" : "between")} the endless {Framed.Describe(side.Boundary)}{(Holds(side) ? ", which holds it at one value" : " and its periodic partner")}",
                "turn the gradient, or end that side"
            );
        else if (profile.Unbalanced is { } ray)
            faults.Add(
                FaultKind.Unbalanced,
                $"far along the endless {Framed.Describe(ray.Boundary)}, the fluxes, charges, sources and remote field don't balance, so u can't stay bounded",
                "make them sum to 0, or give a value on an endless side there"
            );
        else if (profile.Sheared is { } tilted)
            faults.Add(
                FaultKind.Unsupported,
                $"flux crosses the endless {Faults.DescribeRegion(Framed.Problem, tilted.After)}, whose conductivity has tilted axes, and no side gives a value",
                "give a value on an endless side, or end the layer"
            );
        return profile.Endless;
    }

    /// <summary>A side of an opening that the remote field contradicts; else null.</summary>
    private FarRay? Crossed(FarOpening opening, Load load)
    {
        foreach (
            var (ray, face) in (ReadOnlySpan<(FarRay, int)>)
                [(opening.First, opening.Gaps[0].Face), (opening.Last, opening.Gaps[^1].Face)]
        )
        {
            var gradient = load.Gradients[face];
            var barred = Holds(ray) ? ray.Direction : default;
            if (load.Conditions[ray.Boundary] is PeriodicCondition seam)
                barred = seam.Sign > 0 ? ray.Across : gradient / Math.Max(gradient.Length, double.Epsilon);
            if (Math.Abs(gradient.Dot(barred)) > Slack * gradient.Length)
                return ray;
        }
        return null;
    }

    /// <summary>Carries the stated remote fields through endless interfaces: the part along each, and the flux across it.</summary>
    private ImmutableArray<Point> Spread(ImmutableArray<Point> stated, Faults faults)
    {
        var links = (
            from opening in Openings
            from i in Enumerable.Range(0, opening.Gaps.Length)
            where i > 0 || opening.IsClosed
            let gaps = (Before: opening.Gaps[(i == 0 ? opening.Gaps.Length : i) - 1], After: opening.Gaps[i])
            from link in new[] { (From: gaps.Before, To: gaps.After), (From: gaps.After, To: gaps.Before) }
            select (link.From.Face, link.To, Ray: gaps.After.From)
        ).ToLookup(link => link.Face);
        var gradients = stated.Select(gradient => gradient == default ? (Point?)null : gradient).ToArray();
        var pending = new Queue<int>(Enumerable.Range(0, stated.Length).Where(face => gradients[face] is not null));
        while (pending.TryDequeue(out var face))
            foreach (var (_, gap, ray) in links[face])
            {
                var (gradient, material) = (gradients[face]!.Value, Framed.Faces[gap.Face].Material);
                var along = gradient.Dot(ray.Direction) * ray.Direction;
                var flux = ray.Across.Dot(Framed.Faces[face].Material * gradient - material * along);
                if (gradients[gap.Face] is null)
                {
                    gradients[gap.Face] = along + flux / ray.Across.Dot(material * ray.Across) * ray.Across;
                    pending.Enqueue(gap.Face);
                }
                else if (
                    gradients[gap.Face]!.Value is var other
                    && Math.Abs((other - gradient).Dot(ray.Direction)) > Slack * (other.Length + gradient.Length)
                )
                {
                    faults.Add(
                        FaultKind.Unbalanced,
                        $"no uniform remote field fits both sides of the endless {Framed.Describe(ray.Boundary)}: one needs the gradient {gradient}, the other {other}",
                        "give the gradient for one region only, among layers that all run one way"
                    );
                    return stated;
                }
            }
        return [.. gradients.Select(gradient => gradient ?? default)];
    }
}
