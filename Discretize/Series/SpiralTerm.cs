using System.Numerics;

namespace HybridBem;

/// <summary>The terms of a closed wedge whose fan spirals, found as far as they are asked for.</summary>
internal sealed class SpiralSpectrum(Traits traits)
{
    /// <summary>A term's size on the rim is judged from this many points in each sector.</summary>
    private const int Samples = 24;

    private readonly List<SpiralTerm> terms = [];
    private Polar[]? rim;
    private int taken;

    /// <summary>At least this many terms, and all with exponents up to the cut-off. A conjugate pair's two come together.</summary>
    public SpiralTerm[] Terms(int count, double cutoff)
    {
        var roots = traits.Spectrum.Spiral.Roots;
        lock (terms)
        {
            if (terms.Count == 0)
                terms.Add(new(traits, 0, [.. traits.Frames.SelectMany(_ => new Complex[] { 1, 0 })]));
            while (taken < roots.Length && (terms.Count < count || roots[taken].Real <= cutoff))
                terms.AddRange(Of(roots[taken++]));
            var last = Math.Max(cutoff, terms[Math.Min(count, terms.Count) - 1].Mode.Exponent);
            return [.. terms.TakeWhile(term => term.Mode.Exponent <= last)];
        }
    }

    /// <summary>The solution of degree 2 that has these multiples of |Z|², which carry the sources.</summary>
    public SpiralTerm Carrying(double[] bowls)
    {
        var (fan, count) = (traits.Fan, traits.Fan.Count);
        var (starts, ends, system) = (new Complex[count], new Complex[count], fan.Conditions(2, 0, 1));
        for (var s = 0; s < count; s++)
            ends[s] = (starts[s] = -bowls[s] / Math.Pow(traits.Frames[s].Peak, 2)) * Math.Exp(2 * fan.Stretches[s]);
        foreach (var (i, wanted) in fan.Residuals(starts, ends).Index())
            system[i, 2 * count] = wanted;
        var (x, c) = (SmallSystem.Solve(system), new Complex[2 * count]);
        for (var s = 0; s < count; s++)
            c[2 * s] = Math.Pow(traits.Frames[s].Peak, 2) * new Complex(x[2 * s], x[2 * s + 1]);
        return new(traits, 2, c, bowls);
    }

    /// <summary>The real and imaginary parts of a root's solution; of a real root's, which are alike, the larger.</summary>
    private SpiralTerm[] Of(Complex degree)
    {
        var c = Amplitudes(degree);
        Complex[][] parts = [c, Array.ConvertAll(c, a => Complex.ImaginaryOne * a)];
        var sizes = Array.ConvertAll(parts, part => Size(new(traits, degree, part)));
        return Array.ConvertAll(
            degree.Imaginary != 0 ? parts : [parts[sizes[0] >= sizes[1] ? 0 : 1]],
            part => new SpiralTerm(traits, degree, Array.ConvertAll(part, a => a / sizes.Max()))
        );
    }

    /// <summary>The a and b of each sector. Each is solved for in units of its power's larger size on the two rays.</summary>
    private Complex[] Amplitudes(Complex degree)
    {
        var (fan, n) = (traits.Fan, 2 * traits.Fan.Count);
        var (conditions, units) = (new double[2 * n, 2 * n], new double[n]);
        for (var j = 0; j < n; j++)
        {
            var (s, sign) = (j / 2, j % 2 == 0 ? 1 : -1);
            var first = -degree * Math.Log(traits.Frames[s].Peak);
            var last = first + degree * new Complex(fan.Stretches[s], sign * fan.Angles[s]);
            units[j] = Math.Max(first.Real, last.Real);
            Enter(s, -Complex.Exp(first - units[j]));
            Enter((s + 1) % fan.Count, Complex.Exp(last - units[j]));

            // The jumps in u and in the flux at the ray before a sector.
            void Enter(int ray, Complex power)
            {
                var better = Math.Max(fan.Conductivities[ray], fan.Conductivities[(ray + fan.Count - 1) % fan.Count]);
                for (var i = 4 * ray; i < 4 * ray + 4; i += 2, power *= sign * fan.Conductivities[s] / better)
                {
                    conditions[i, 2 * j] = conditions[i + 1, 2 * j + 1] = power.Real;
                    (conditions[i + 1, 2 * j], conditions[i, 2 * j + 1]) = (power.Imaginary, -power.Imaginary);
                }
            }
        }
        var x = AngularFunctions.NullVector(conditions, 2, 0);
        return [.. units.Select((unit, j) => Math.Exp(-unit) * new Complex(x[2 * j], x[2 * j + 1]))];
    }

    private double Size(SpiralTerm term) => (rim ??= Rim()).Max(z => Math.Abs(term.At(z).Value));

    /// <summary>Points round a patch so small that its sides are straight.</summary>
    private Polar[] Rim()
    {
        var outline = new PatchOutline(traits, 1e-9 * traits.Geometry.Vertices[traits.Wedge.Vertex].Clearance);
        return
        [
            .. traits.Wedge.Sectors.SelectMany(
                (sector, s) =>
                    Enumerable
                        .Range(0, Samples + 1)
                        .Select(i => outline.PolarOf(outline.OnRim(s, sector.Angle * i / Samples), s))
            ),
        ];
    }
}

/// <summary>In each sector, Re(a Z^λ + b Z̄^λ) + bowl × |Z|², where λ may be complex. A bowl goes with λ = 2.</summary>
internal sealed class SpiralTerm : LocalFunction
{
    private readonly Complex degree;
    private readonly Complex[] amplitudes;
    private readonly double[]? bowls;

    /// <param name="traits">The wedge.</param>
    /// <param name="degree">λ.</param>
    /// <param name="amplitudes">a and b for each sector in turn.</param>
    /// <param name="bowls">The multiple of |Z|² in each sector, if any.</param>
    public SpiralTerm(Traits traits, Complex degree, Complex[] amplitudes, double[]? bowls = null)
    {
        (this.degree, this.amplitudes, this.bowls) = (degree, amplitudes, bowls);
        var (fan, leading) = (traits.Fan, new Complex[traits.Fan.Count]);
        (Outflows, SideIntegrals) = (new double[2 * fan.Count], new double[2 * fan.Count]);
        for (var f = 0; f < Outflows.Length; f++)
        {
            var end = f % 2 == 1 ? fan.End(f / 2) : new(f / 2, 0, 0);
            var (sum, difference) = Parts(end with { LogRadius = end.LogRadius - Math.Log(traits.Frames[f / 2].Peak) });
            (Outflows[f], SideIntegrals[f]) = (SideCondition.Outflow(fan, f, difference), (sum / (degree + 1)).Real);
            leading[f / 2] += f % 2 == 0 ? amplitudes[f] : Complex.Conjugate(amplitudes[f]);
        }
        Mode = new(degree.Real, leading);
    }

    /// <summary>The real part of its exponent; and, if that is all of it, the term itself.</summary>
    public Mode Mode { get; }

    public override Jet At(Polar z)
    {
        var (sum, difference) = Parts(z);
        return new(sum.Real, (degree * sum).Real, -(degree * difference).Imaginary);
    }

    public override double Moment(Polar z, double a, double b) =>
        (Parts(z).Sum * (a / (degree + 2) + b / (degree + 3))).Real;

    public override Complex? Linear(int sector) => 0;

    /// <summary>The sum of its parts; and the part in Z less that in Z̄, which gives the stream function.</summary>
    private (Complex Sum, Complex Difference) Parts(Polar z)
    {
        var (a, b, log) = (amplitudes[2 * z.Sector], amplitudes[2 * z.Sector + 1], new Complex(z.LogRadius, z.Angle));
        if (degree != 0)
            (a, b) = (a * Complex.Exp(degree * log), b * Complex.Exp(degree * Complex.Conjugate(log)));
        return (a + b + (bowls is null ? 0 : bowls[z.Sector] * Math.Exp(2 * z.LogRadius)), a - b);
    }
}
