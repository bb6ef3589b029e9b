using System.Numerics;

namespace HybridBem;

/// <summary>u inside one patch, for one load: a level, the particular solution, and the series.</summary>
/// <param name="Patch">The patch.</param>
/// <param name="Particular">The load's particular solution.</param>
/// <param name="Coefficients">a_l R^μ_l.</param>
/// <param name="Level">A constant that the other two leave out.</param>
internal sealed record LocalSolution(SingularPatch Patch, Particular Particular, double[] Coefficients, double Level)
{
    /// <summary>The nodes that integrate the thin part between a curved side and its chord.</summary>
    private const int SliverOrder = 12;

    /// <summary>How far the series is from the conditions on its sides, in units of u.</summary>
    public double Defect => Patch.Check?.Of(Particular, Coefficients, Level) ?? 0;

    /// <summary>What each term adds, on the rim, to all that those before it can give. Errors are read from these.</summary>
    public double[] Shares => Patch.Orthogonal?.Shares(Coefficients) ?? Coefficients;

    public Jet At(Polar z)
    {
        Span<Jet> terms = stackalloc Jet[Patch.Terms];
        Patch.Evaluate(z, terms);
        var (value, radial, angular) = (0.0, 0.0, 0.0);
        for (var l = terms.Length - 1; l >= 0; l--)
            (value, radial, angular) = (
                value + Coefficients[l] * terms[l].Value,
                radial + Coefficients[l] * terms[l].Radial,
                angular + Coefficients[l] * terms[l].Angular
            );
        return new Jet(Level + value, radial, angular) + Particular.At(z);
    }

    /// <summary>u and its gradient at this offset from the corner.</summary>
    public (double Value, Point Gradient) At(Point offset, int sector)
    {
        var jet = At(Patch.PolarOf(offset, sector));
        return (jet.Value, Patch.Traits.Frames[sector].Gradient(jet, offset));
    }

    /// <summary>The point of a sector's first or last side at the distance r from the corner, with u and its gradient there.</summary>
    public (Point Offset, Point Normal, double Stretch, double Value, Point Gradient) OnSide(
        int sector,
        bool isLast,
        double r
    )
    {
        var (offset, normal, stretch, z) = Patch.Outline.OnSide(sector, isLast, r);
        var jet = At(z);
        return (offset, normal, stretch, jet.Value, Patch.Traits.Frames[sector].Gradient(jet, offset));
    }

    /// <summary>The outward flux through the first or last side, from the corner to the arc.</summary>
    public double Outflow(bool isLast) => Outflow(isLast ? Patch.Fan.Count - 1 : 0, isLast);

    /// <summary>The same through any sector's first or last side.</summary>
    public double Outflow(int sector, bool isLast)
    {
        var flux = Patch.Outflow(Particular, sector, isLast);
        for (var l = 0; l < Patch.Terms; l++)
            flux += Coefficients[l] * Patch.Outflow(l, sector, isLast);
        return flux;
    }

    /// <summary>The integrals of u and of 1, times the girth, along the first or last side from the corner to the arc.</summary>
    public (double Integral, double Measure) AlongSide(bool isLast)
    {
        var sector = isLast ? Patch.Fan.Count - 1 : 0;
        if (Patch.Functions is not { } terms)
            return (Moment(sector, isLast ? Patch.Fan.Angles[^1] : 0, 1), Patch.Radius);
        var (curve, rule, side) = (Patch.Traits.Sides[isLast ? ^1 : 0], Basis.Gauss(8), 2 * sector + (isLast ? 1 : 0));
        var (half, measure) = (Patch.Along(curve) / 2, 0.0);
        for (var j = 0; j < rule.Order; j++)
            measure += half * rule.Weights[j] * Patch.Traits.Geometry.Girth(curve.At(half * (1 + rule.Nodes[j])));
        var sum = Particular.Function?.SideIntegrals[side] ?? 0;
        for (var l = 0; l < terms.Length; l++)
            sum += Coefficients[l] * terms[l].SideIntegrals[side];
        return (Level * measure + Patch.Girth * Patch.Radius * sum, measure);
    }

    /// <summary>The integral of u times the girth over a sector, as a fan of thin triangles from the corner to its outline.</summary>
    public double Integral(int sector)
    {
        var (outline, radius) = (Patch.Outline, Patch.Radius);
        if (Patch.Functions is null && Particular.Resonances.Length == 0)
            return radius * radius * PlainIntegral(sector);
        var (joints, sum) = (outline.Joints(sector), 0.0);
        var rule = Basis.Gauss((int)Math.Clamp(Patch.Modes[^1].Exponent / 2 + 5, 8, 16));
        for (var i = 1; i < joints.Length; i++)
        for (var (j, half) = (0, (joints[i] - joints[i - 1]) / 2); j < rule.Order; j++)
        {
            var offset = outline.OnRim(sector, joints[i - 1] + half * (1 + rule.Nodes[j]));
            sum += half * rule.Weights[j] * radius * radius * Ray(offset, Patch.PolarOf(offset, sector));
        }
        return sum + Sliver(sector, isLast: false) + Sliver(sector, isLast: true);
    }

    /// <summary>In a plain series, ∫ u r^(n-1) dr from the corner to the arc, at this angle in this sector.</summary>
    public double Moment(int sector, double angle, int n)
    {
        var z = new Polar(sector, 0, angle);
        Span<Jet> terms = stackalloc Jet[Patch.Terms];
        Patch.Evaluate(z, terms);
        var sum = Level / n + Particular.Moment(z, n);
        for (var l = 0; l < terms.Length; l++)
            sum += Coefficients[l] * terms[l].Value / (Patch.Modes[l].Exponent + n);
        return Math.Pow(Patch.Radius, n) * sum;
    }

    /// <summary>The c of the part Re(c Z) that comes from the data and the level; null where u jumps.</summary>
    public Complex? Linear(int sector)
    {
        var linear = Particular.Linear(sector);
        for (var l = 0; Patch.Functions is not null && l < Patch.Terms && Patch.Modes[l].Exponent == 0; l++)
            linear += Coefficients[l] * Patch.Functions[l].Linear(sector);
        return linear;
    }

    /// <summary>The d of the part d (Z - Z^μ) / (1 - μ) that comes from them, for the term with exponent μ.</summary>
    public double Resonance(int term)
    {
        var amplitude = In(Particular.Resonances);
        for (var l = 0; l < Patch.Terms && Patch.Modes[l].Exponent == 0; l++)
            amplitude += Patch.Functions?[l] is Chain chain ? Coefficients[l] * In(chain.Resonances) : 0;
        return amplitude;

        double In(Resonance[] resonances)
        {
            var sum = 0.0;
            foreach (var resonance in resonances)
                sum += resonance.Power == 1 && resonance.Term == term ? resonance.Amplitude : 0;
            return sum;
        }
    }

    /// <summary>∫ u × girth × t dt along the ray t × offset, for t from 0 to 1.</summary>
    private double Ray(Point offset, Polar z)
    {
        if (Patch.Functions is not { } terms)
            return Moment(z.Sector, z.Angle, 2) / (Patch.Radius * Patch.Radius);
        var geometry = Patch.Traits.Geometry;
        var (a, b) = (geometry.Girth(Patch.Center), geometry.Girth(offset) - geometry.Girth(default));
        var sum = Level * (a / 2 + b / 3) + (Particular.Function?.Moment(z, a, b) ?? 0);
        for (var l = 0; l < terms.Length; l++)
            sum += Coefficients[l] * terms[l].Moment(z, a, b);
        return sum;
    }

    /// <summary>The triangles on a curved side. The nodes crowd towards the corner, where u goes as a power.</summary>
    private double Sliver(int sector, bool isLast)
    {
        var (rule, sum) = (Basis.Gauss(SliverOrder), 0.0);
        for (var j = 0; j < rule.Order && !Patch.Traits.Sides[isLast ? sector + 1 : sector].IsStraight; j++)
        {
            var root = (1 + rule.Nodes[j]) / 2;
            var (offset, normal, stretch, z) = Patch.Outline.OnSide(sector, isLast, root * root * Patch.Radius);
            sum += rule.Weights[j] * root * Patch.Radius * stretch * offset.Dot(normal) * Ray(offset, z);
        }
        return sum;
    }

    /// <summary>The integral over a sector of radius 1, term by term.</summary>
    private double PlainIntegral(int sector)
    {
        var angle = Patch.Fan.Angles[sector];
        var sum = angle * (Level / 2 + Particular.Slopes[sector] * angle / 4 + Particular.Bowls[sector] / 4);
        for (var m = 0; m < Particular.Powers.Length; m++)
            sum += Of(Particular.Powers[m][sector], m);
        for (var l = 0; l < Patch.Terms; l++)
            sum += Coefficients[l] * Of(Patch.Modes[l].Amplitudes[sector], Patch.Modes[l].Exponent);
        return sum;

        double Of(Complex c, double mu) =>
            (c * Complex.FromPolarCoordinates(angle * Curve.Sinc(mu * angle / 2), mu * angle / 2)).Real / (mu + 2);
    }
}
