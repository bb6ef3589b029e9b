namespace HybridBem;

/// <summary>
/// What one load does far out in an opening. There u, less the remote field along the layers, depends only on the
/// distance across them. So flux and value follow by marching from ray to ray, counter-clockwise.
/// </summary>
internal sealed class FarProfile
{
    /// <summary>Sums that should vanish may miss by this share of their terms.</summary>
    private const double Slack = 1e-11;

    private readonly Geometry geometry;
    private readonly FarOpening opening;
    private readonly Load load;

    // The value of u less the remote field at the ray that has been reached, and the sizes of the terms in it.
    private double level;
    private double levelScale;

    public FarProfile(Geometry geometry, FarOpening opening, Load load)
    {
        (this.geometry, this.opening, this.load) = (geometry, opening, load);
        var gaps = opening.Gaps;
        Levels = new double[gaps.Length];
        for (var first = opening.IsClosed ? 1 : 0; first <= gaps.Length; )
        {
            var end = first;
            while (end < gaps.Length && !gaps[end].IsWide)
                end++;
            Cross(first, end);
            first = end + 1;
        }
        if (Twists)
            Endless.AddRange(gaps.Select(gap => gap.From.Boundary).Append(opening.Last.Boundary).Where(CanTwist));
    }

    /// <summary>u less the remote field where each gap starts, but for a constant if no side gives a value.</summary>
    public double[] Levels { get; }

    /// <summary>The boundaries through which the flux is infinite.</summary>
    public List<int> Endless { get; } = [];

    /// <summary>True when u tends to a different value in each direction, as between two sides at different values.</summary>
    public bool Twists { get; private set; }

    /// <summary>A ray beside which u can't stay bounded, because the fluxes there don't balance; else null.</summary>
    public FarRay? Unbalanced { get; private set; }

    /// <summary>A ray of a layer with tilted axes, along which the flux across it drives a current that nothing takes up.</summary>
    public FarRay? Sheared { get; private set; }

    /// <summary>True for a condition that ties u to a given value.</summary>
    public static bool Holds(Condition condition) => condition is ValueCondition or RobinCondition { H: > 0 };

    private static bool IsZero(double sum, double scale) => Math.Abs(sum) <= Slack * scale;

    private bool CanTwist(int boundary) => load.Conditions[boundary] is not (FluxCondition or RobinCondition { H: 0 });

    /// <summary>Solves for the stack of layers from one gap up to another, which are the wide gaps or sides round it.</summary>
    private void Cross(int first, int end)
    {
        var gaps = opening.Gaps;
        var before = first > 0 ? gaps[first - 1] : null;
        var after =
            end < gaps.Length ? gaps[end]
            : opening.IsClosed ? gaps[0]
            : null;
        var (start, stop) = (before?.To ?? opening.First, after?.From ?? opening.Last);
        var (opens, closes) = (load.Conditions[start.Boundary], load.Conditions[stop.Boundary]);

        // The march is affine in the flux that it starts with.
        var (rest, unit) = (March(first, end, 0, 1), March(first, end, 1, 0));
        double? entering =
            before is not null ? RemoteFlux(before, start)
            : Holds(opens) ? null
            : -GivenFlux(start);
        double? leaving =
            after is not null ? RemoteFlux(after, stop)
            : Holds(closes) ? null
            : GivenFlux(stop);
        var scale = rest.FluxScale + Math.Abs(entering ?? 0) + Math.Abs(leaving ?? 0);
        var flux = entering ?? leaving - rest.Flux ?? 0;
        if (opens is PeriodicCondition seam)
            (flux, leaving) = seam.Sign > 0 ? (-rest.Rise / unit.Rise, 0.0) : (-rest.Flux / 2, (double?)null);
        else if (entering is null && leaving is null)
        {
            var drop = Value(stop) - Value(start) - rest.Rise - rest.Flux * Film(stop);
            var terms = Math.Abs(Value(stop)) + Math.Abs(Value(start)) + Math.Abs(rest.Rise);
            flux = IsZero(drop, terms) ? 0 : drop / (Film(start) + unit.Rise + Film(stop));
        }
        if (entering is { } given && leaving is { } taken && !IsZero(given + rest.Flux - taken, scale))
            Unbalanced ??= gaps[first..end].FirstOrDefault(gap => load.Sources[gap.Face] != 0)?.From
                ?? Culprit(first, end, start, stop);

        level =
            before is not null ? level + Remote(before.Face, start)
            : Holds(opens) ? Value(start) + flux * Film(start)
            : 0;
        var total = March(first, end, flux, 1, scale + Math.Abs(flux), entering is not null && leaving is not null);
        levelScale += Math.Abs(level) + Math.Abs(total.Rise);
        level += total.Rise;
        if (after is not null)
        {
            levelScale += Math.Abs(Remote(after.Face, stop));
            level -= Remote(after.Face, stop);
            if (end < gaps.Length)
                Levels[end] = level;
            else
                Twists = !IsZero(level - Levels[0], levelScale);
        }
        else if (before is not null && Holds(closes) && Holds(load.Conditions[opening.First.Boundary]))
            Twists = !IsZero(level + total.Flux * Film(stop) - Value(stop), levelScale + Math.Abs(Value(stop)));
    }

    /// <summary>
    /// The flux k ∂u/∂s and the rise of u after a stack, for a flux at its start and a multiple of its sources and charges.
    /// With a scale for the fluxes it also notes the levels, and the rays that carry flux.
    /// </summary>
    private (double Flux, double Rise, double FluxScale) March(
        int first,
        int end,
        double flux,
        double share,
        double? scale = null,
        bool isAdrift = false
    )
    {
        var (gaps, rise, fluxScale) = (opening.Gaps, 0.0, 0.0);
        for (var i = first; ; i++)
        {
            var ray = i < gaps.Length ? gaps[i].From : opening.Last;
            var condition = load.Conditions[ray.Boundary];
            var charge = condition is InterfaceCondition ? share * Value(ray) * Girth(ray) : 0;
            if (scale is { } size && (!IsZero(flux, size) || charge != 0))
                Endless.Add(ray.Boundary);
            rise += condition is ContactCondition contact ? flux / (contact.Conductance * Girth(ray)) : 0;
            (flux, fluxScale) = (flux - charge, fluxScale + Math.Abs(charge));
            if (i == end)
                return (flux, rise, fluxScale);

            var (material, source) = (geometry.Faces[gaps[i].Face].Material, share * load.Sources[gaps[i].Face]);
            if (scale is { } within)
            {
                Levels[i] = level + rise - Remote(gaps[i].Face, ray);
                if (isAdrift && material.Xy != 0 && (source != 0 || !IsZero(flux - RemoteFlux(gaps[i], ray), within)))
                    Sheared ??= ray;
            }
            var (span, bulk, sag) = Measures(gaps[i]);
            var drift = share * ray.Across.Dot(material * ray.Direction) * Gradient(gaps[i].Face).Dot(ray.Direction);
            rise += ((flux - drift) * span - source * sag) / ray.Across.Dot(material * ray.Across);
            (flux, fluxScale) = (flux - source * bulk, fluxScale + Math.Abs(source * bulk));
        }
    }

    /// <summary>With w the girth over 2π across a layer: ∫ ds / w, ∫ w ds, and ∫ (∫ w ds) ds / w.</summary>
    private (double Span, double Bulk, double Sag) Measures(FarGap layer)
    {
        var (from, to, width) = (Girth(layer.From), Girth(layer.To), layer.Width);
        if (from == to)
            return (width, width, width * width / 2);
        var log = from * to == 0 ? 0 : Math.Log(to / from);
        return (Math.Abs(log), width * (from + to) / 2, ((to * to - from * from) / 2 - from * from * log) / 2);
    }

    /// <summary>The ray of a stack that has data of its own, or else its first.</summary>
    private FarRay Culprit(int first, int end, FarRay start, FarRay stop) =>
        opening.Gaps[first..end].Select(gap => gap.From).Append(stop).FirstOrDefault(ray => Value(ray) != 0, start);

    /// <summary>The radius of a cylinder about the axis; 1 for any other ray.</summary>
    private double Girth(FarRay ray) => geometry.Problem.IsAxisymmetric && ray.Quarter != 0 ? ray.At.X : 1;

    private double Value(FarRay ray) => load.Conditions[ray.Boundary].Data.At(ray.At);

    private double GivenFlux(FarRay ray) =>
        load.Conditions[ray.Boundary] is FluxCondition ? Value(ray) * Girth(ray) : 0;

    /// <summary>The resistance of a Robin side.</summary>
    private double Film(FarRay ray) =>
        load.Conditions[ray.Boundary] is RobinCondition robin ? 1 / (robin.H * Girth(ray)) : 0;

    private Point Gradient(int face) => load.Gradients.IsEmpty ? default : load.Gradients[face];

    /// <summary>The part of the remote field's value on a ray that comes from its gradient across the ray.</summary>
    private double Remote(int face, FarRay ray) => Gradient(face).Dot(ray.Across) * ray.At.Dot(ray.Across);

    private double RemoteFlux(FarGap gap, FarRay ray) =>
        ray.Across.Dot(geometry.Faces[gap.Face].Material * Gradient(gap.Face)) * Girth(ray);
}
