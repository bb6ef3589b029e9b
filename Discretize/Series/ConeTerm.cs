using System.Numerics;

namespace HybridBem;

/// <summary>The terms of a wedge on the axis, found as far as they are asked for.</summary>
internal sealed class ConeSpectrum(Traits traits)
{
    private readonly List<ConeTerm> terms = [];

    public Cone Cone { get; } = Cone.Of(traits);

    /// <summary>At least this many terms, and all with exponents up to the cut-off.</summary>
    public ConeTerm[] Terms(int count, double cutoff)
    {
        lock (terms)
        {
            for (var l = 0; ; l++)
            {
                if (l == terms.Count)
                    terms.Add(new(traits, Cone, Cone.Exponent(l)));
                if (l >= count && terms[l].Mode.Exponent > cutoff)
                    return [.. terms[..l]];
            }
        }
    }

    /// <summary>Their exponents.</summary>
    public Mode[] Modes(int count, double cutoff) => Array.ConvertAll(Terms(count, cutoff), term => term.Mode);

    /// <summary>The solution of degree 0 with these values on the first and last sides, where each holds one.</summary>
    public ConeTerm Between(double first, double last) =>
        Cone.Fan.FreeEnds == 0
            ? new(traits, Cone, 0, first, last - first)
            : new(traits, Cone, 0, Cone.Fan.First == Ray.Value ? first : last, 0);
}

/// <summary>
/// Level + |Z|^ν f(θ) on the axis. f is kept at knots, shot from the two ends of the wedge to the middle of its last
/// sector, so that neither shot runs into the axis.
/// </summary>
internal sealed class ConeTerm : LocalFunction
{
    private readonly Cone cone;
    private readonly double degree;
    private readonly double level;

    /// <summary>The knots of each sector, and then those of the last one's second half, by the angle from the axis above.</summary>
    private readonly List<Knot>[] knots;

    /// <summary>What each of those lists is multiplied by.</summary>
    private readonly double[] scales;

    /// <param name="traits">The wedge.</param>
    /// <param name="cone">Its tangent cone.</param>
    /// <param name="degree">ν.</param>
    /// <param name="level">A constant to add.</param>
    /// <param name="rise">For degree 0 between two values, their difference. A term is scaled to about 1 in size.</param>
    public ConeTerm(Traits traits, Cone cone, double degree, double level = 0, double? rise = null)
    {
        var (fan, rays, count) = (cone.Fan, cone.Rays, cone.Fan.Count);
        (this.cone, this.degree, this.level) = (cone, degree, level);
        (knots, scales) = (new List<Knot>[count + 1], new double[count + 1]);
        var (knot, stretch) = (Start(fan.First, rays[0]), 0.0);
        for (var s = 0; s < count; stretch += fan.Stretches[s++])
        {
            knots[s] = Shot(knot, s < count - 1 ? rays[2 * s + 1] : Middle);
            (knot, scales[s]) = (knots[s][^1], Math.Pow(Math.Exp(stretch) * traits.Frames[s].Peak, degree));
            if (s < count - 1)
                knot = new(rays[2 * s + 2], knot.Value, knot.Slope * fan.Conductivities[s] / fan.Conductivities[s + 1]);
        }
        if (rise is null)
        {
            knots[count] = Shot(Start(fan.Last, Math.PI - rays[^1]), Math.PI - Middle);
            var (other, weight) = (knots[count][^1], 1 / ((degree + 1) * (degree + 1)));
            scales[count] =
                scales[count - 1]
                * (knot.Value * other.Value - weight * knot.Slope * other.Slope)
                / (other.Value * other.Value + weight * other.Slope * other.Slope);
        }
        else if (rise != 0)
            (knots[count - 1], knots[count]) = (Shot(knots[count - 1][0], rays[^1]), []);
        else
            knots[count] = [];

        var largest = 0.0;
        for (var s = 0; s <= count; s++)
            foreach (var at in knots[s])
                largest = Math.Max(largest, Math.Abs(scales[s] * at.Value));
        var factor =
            rise is null ? 1 / largest
            : rise == 0 ? 0
            : rise.Value / knots[count - 1][^1].Value;
        for (var s = 0; s <= count; s++)
            scales[s] *= factor;

        var amplitudes = new Complex[count];
        (Outflows, SideIntegrals) = (new double[2 * count], new double[2 * count]);
        for (var f = 0; f < 2 * count; f++)
        {
            var (s, isLast, radius) = (f / 2, f % 2 == 1, Math.Abs(traits.Tangents[(f + 1) / 2].X));
            var end = isLast ? fan.End(s) : new(s, 0, 0);
            var jet = At(end with { LogRadius = end.LogRadius - Math.Log(traits.Frames[s].Peak) });
            Outflows[f] = (isLast ? 1 : -1) * fan.Conductivities[s] * jet.Angular * radius / (degree + 1);
            SideIntegrals[f] = radius * (level / 2 + (jet.Value - level) / (degree + 2));
            amplitudes[s] = scales[s] * new Complex(knots[s][0].Value, -knots[s][0].Slope);
        }
        Mode = new(degree, amplitudes);

        static Knot Start(Ray ray, double angle) => ray == Ray.Value ? new(angle, 0, 1) : new(angle, 1, 0);
    }

    /// <summary>Its exponent, and the plane term that agrees with it on each sector's first ray.</summary>
    public Mode Mode { get; }

    private double Middle => (cone.Rays[^2] + cone.Rays[^1]) / 2;

    public override Jet At(Polar z)
    {
        var angle = cone.Rays[2 * z.Sector] + z.Angle;
        var isMirrored = z.Sector == knots.Length - 2 && angle > Middle && knots[^1].Count > 0;
        var (part, own) = isMirrored ? (z.Sector + 1, Math.PI - angle) : (z.Sector, angle);
        if (scales[part] == 0)
            return new(level, 0, 0);
        var before = knots[part].Count - 1;
        while (before > 0 && knots[part][before].Angle > own)
            before--;
        var (_, value, slope) = knots[part][before].At(degree, own);
        var size = degree == 0 ? scales[part] : scales[part] * Math.Exp(degree * z.LogRadius);
        return new(level + size * value, degree * size * value, size * (isMirrored ? -slope : slope));
    }

    public override double Moment(Polar z, double a, double b) =>
        level * (a / 2 + b / 3) + (At(z).Value - level) * (a / (degree + 2) + b / (degree + 3));

    public override Complex? Linear(int sector) => degree == 0 && knots[0][0].Slope * scales[0] != 0 ? null : 0;

    private List<Knot> Shot(Knot start, double end)
    {
        List<Knot> shot = [start];
        while (shot[^1].Angle < end)
            shot.Add(shot[^1].Towards(degree, end));
        return shot;
    }
}
