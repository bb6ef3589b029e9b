namespace HybridBem;

/// <summary>
/// A wedge on the axis of a body of revolution. Its terms are ρ^ν f(θ), where f solves Legendre's equation in each
/// sector, (f' sin θ)' + ν (ν + 1) f sin θ = 0, and is bounded on the axis.
/// </summary>
/// <param name="Rays">The angle θ of each ray from the axis below the vertex, in its sector's own coordinates: two for each sector.</param>
/// <param name="Fan">The materials, and the conditions at the ends. The axis counts as a ray of no flux.</param>
internal sealed record Cone(double[] Rays, Fan Fan)
{
    /// <summary>A ray this close to the axis, in radians, lies along it.</summary>
    private const double OnAxis = 1e-9;

    public static bool IsAt(Geometry geometry, Wedge wedge) =>
        geometry.Problem.IsAxisymmetric && geometry.Vertices[wedge.Vertex].At.X <= 1e-12 * geometry.Size;

    public static Cone Of(Traits traits)
    {
        var (rays, fan) = (new double[2 * traits.Fan.Count], traits.Fan);
        for (var s = 0; s < fan.Count; s++)
        {
            var anisotropy = traits.Geometry.Faces[traits.Wedge.Sectors[s].Face].Anisotropy;
            var along = (anisotropy?.Inverse.Root ?? new(1, 0, 1)) * traits.Tangents[s];
            rays[2 * s] = Snapped(Math.Atan2(Math.Abs(along.X), -along.Y));
            rays[2 * s + 1] = Snapped(rays[2 * s] + fan.Angles[s]);
        }
        // A wire of no thickness holds no value.
        return new(
            rays,
            fan with
            {
                First = rays[0] == 0 ? Ray.Flux : fan.First,
                Last = rays[^1] == Math.PI ? Ray.Flux : fan.Last,
            }
        );

        static double Snapped(double angle) =>
            angle < OnAxis ? 0
            : angle > Math.PI - OnAxis ? Math.PI
            : angle;
    }

    /// <summary>The l-th exponent, counted from 0: where Prüfer's phases, shot from the two ends, add up to l half turns.</summary>
    public double Exponent(int l)
    {
        if (l == 0 && Fan.FreeEnds == 2)
            return 0;
        var high = (l + 1) * Math.PI / Fan.TotalAngle;
        while (Excess(high) < 0)
            high *= 2;
        var root = Bracket.Root(Excess, 0, high);
        return Math.Abs(root - Math.Round(root)) < 1e-13 * root ? Math.Round(root) : root;

        double Excess(double degree)
        {
            var middle = (Rays[^2] + Rays[^1]) / 2;
            var forwards = Start(Fan.First);
            for (var s = 0; s < Fan.Count - 1; s++)
                forwards = Refracted(Carried(forwards, degree, Rays[2 * s], Rays[2 * s + 1]), s);
            return Carried(forwards, degree, Rays[^2], middle)
                + Carried(Start(Fan.Last), degree, Math.PI - Rays[^1], Math.PI - middle)
                - l * Math.PI;
        }

        static double Start(Ray ray) => ray == Ray.Value ? -Math.PI / 2 : 0;
    }

    /// <summary>The phase across an interface, where f and the flux through the cone are continuous.</summary>
    private double Refracted(double phase, int s)
    {
        var whole = Math.PI * Math.Round(phase / Math.PI);
        var (sin, cos) = Math.SinCos(phase - whole);
        var ratio =
            Fan.Conductivities[s] / Fan.Conductivities[s + 1] * Math.Sin(Rays[2 * s + 2]) / Math.Sin(Rays[2 * s + 1]);
        return whole + Math.Atan2(ratio * sin, cos);
    }

    /// <summary>The argument of f - i f' sin θ, carried from one angle to a larger one.</summary>
    private static double Carried(double phase, double degree, double from, double to)
    {
        while (from < to)
        {
            var (sin, cos) = Math.SinCos(phase);
            var next = new Knot(from, cos, from == 0 ? 0 : -sin / Math.Sin(from)).Towards(degree, to);
            var turn = Math.Atan2(-next.Slope * Math.Sin(next.Angle), next.Value) - phase;
            (phase, from) = (phase + turn - Math.Tau * Math.Round(turn / Math.Tau), next.Angle);
        }
        return phase;
    }
}

/// <summary>A solution of Legendre's equation at one angle.</summary>
/// <param name="Angle">θ.</param>
/// <param name="Value">f.</param>
/// <param name="Slope">df/dθ.</param>
internal readonly record struct Knot(double Angle, double Value, double Slope)
{
    /// <summary>One step on, which stays well inside the radius of Taylor's series, and within a quarter wave.</summary>
    public Knot Towards(double degree, double end)
    {
        var room = Math.Min(Angle == 0 ? 1 : Angle / 4, (Math.PI - Angle) / 4);
        return At(degree, Math.Min(end, Angle + Math.Min(room, 1 / (degree + 1))));
    }

    /// <summary>The solution at a near angle, by Taylor's series in t = sin²(θ/2).</summary>
    public Knot At(double degree, double angle)
    {
        var (eigenvalue, t, rest) = (degree * (degree + 1), Square(Math.Sin(Angle / 2)), Square(Math.Cos(Angle / 2)));
        var step = Math.Sin((angle - Angle) / 2) * Math.Sin((angle + Angle) / 2);
        if (step == 0)
            return this;
        var (term, following) = (Value, step * (Angle == 0 ? -eigenvalue * Value : 2 * Slope / Math.Sin(Angle)));
        var (f, slope, negligible) = (term, 0.0, 1e-18 * (Math.Abs(term) + Math.Abs(following)));
        for (var k = 0; k < 200 && (k < 2 || Math.Abs(term) + Math.Abs(following) > negligible); k++)
        {
            (f, slope) = (f + following, slope + (k + 1) * following);
            (term, following) = (
                following,
                Angle == 0
                    ? ((k + 1) * (k + 2) - eigenvalue) * step * following / Square(k + 2)
                    : step
                        * ((k * (k + 1) - eigenvalue) * step * term - (rest - t) * Square(k + 1) * following)
                        / (t * rest * (k + 1) * (k + 2))
            );
        }
        return new(angle, f, Math.Sin(angle) / 2 * slope / step);

        static double Square(double x) => x * x;
    }
}
