using System.Numerics;

namespace HybridBem;

/// <summary>The part d Re(c_s (Z^m - Z^μ) / (m - μ)) that data of degree m need when an exponent μ is near m.</summary>
/// <param name="Power">m.</param>
/// <param name="Term">The index of the series' term with exponent μ.</param>
/// <param name="Mode">That term.</param>
/// <param name="Amplitude">d.</param>
internal sealed record Resonance(int Power, int Term, Mode Mode, double Amplitude);

/// <summary>
/// A solution in a fan that meets the data on its rays and the sources in its sectors. In sector s it is
/// Re Σ_m p_ms Z^m + slope_s φ + bowl_s |Z|² + the resonances.
/// </summary>
/// <param name="Powers">p_ms, by power and then by sector.</param>
/// <param name="Slopes">The multiple of φ that carries a jump in value round the corner.</param>
/// <param name="Bowls">The multiple of |Z|² that carries the source.</param>
/// <param name="Resonances">The logarithmic and nearly logarithmic parts.</param>
internal sealed record Particular(Complex[][] Powers, double[] Slopes, double[] Bowls, Resonance[] Resonances)
{
    /// <summary>A power resonates with an exponent within this distance. Further off, it grows by too little to matter.</summary>
    public const double Window = 0.12;

    /// <summary>Within this distance, reported coefficients leave the resonance in the particular solution, undivided.</summary>
    public const double Resonant = 1e-3;

    public bool HasJump => Slopes[0] != 0;

    /// <summary>True where the data are all 0, as they are at most corners for a terminal's load.</summary>
    public bool IsZero => Powers.Length == 0 && Function is null;

    /// <summary>Where the series isn't plain, the solution itself. The slopes and resonances then only describe it.</summary>
    public LocalFunction? Function { get; init; }

    /// <summary>The index of the load whose data it meets; -1 where they are all 0.</summary>
    public int Load { get; init; } = -1;

    /// <summary>The solution for no data.</summary>
    public static Particular Zero(Fan fan) => new([], new double[fan.Count], new double[fan.Count], []);

    /// <summary>Solves for each power of r in turn.</summary>
    /// <param name="fan">The wedge.</param>
    /// <param name="modes">Its terms, to past the data's degree.</param>
    /// <param name="first">The data on the first ray in powers of r/R: u, or R ∂u/∂n.</param>
    /// <param name="last">The same on the last ray.</param>
    /// <param name="bowls">-source R² / 4k in each sector.</param>
    public static Particular Of(Fan fan, Mode[] modes, double[] first, double[] last, double[] bowls)
    {
        var hasSource = Array.Exists(bowls, bowl => bowl != 0);
        var degree = Math.Max(Math.Max(Degree(fan.First, first), Degree(fan.Last, last)), hasSource ? 2 : 0);
        var (powers, resonances) = (new Complex[degree + 1][], new List<Resonance>());
        (powers[0], var slopes) = Levels(fan, Datum(fan.First, first, 0), Datum(fan.Last, last, 0));
        for (var m = 1; m <= degree; m++)
        {
            var wanted = new double[2 * fan.Count];
            if (m == 2 && hasSource)
            {
                var cancel = Array.ConvertAll(bowls, bowl => new Complex(-bowl, 0));
                wanted = fan.Residuals(cancel, cancel);
            }
            wanted[0] += Datum(fan.First, first, m);
            wanted[^1] += fan.Last == Ray.Flux ? -Datum(fan.Last, last, m) : Datum(fan.Last, last, m);
            powers[m] = Array.TrueForAll(wanted, w => w == 0)
                ? new Complex[fan.Count]
                : Power(fan, modes, m, wanted, resonances);
        }
        return new(powers, slopes, bowls, [.. resonances]);
    }

    /// <summary>The value and derivatives at a point.</summary>
    public Jet At(Polar z)
    {
        if (Function is not null || IsZero)
            return Function?.At(z) ?? default;
        var (f, derivative) = Analytic(z);
        var bowl = Bowls[z.Sector] == 0 ? 0 : Bowls[z.Sector] * Math.Exp(2 * z.LogRadius);
        return Jet.Of(f, derivative) + new Jet(Slopes[z.Sector] * z.Angle + bowl, 2 * bowl, Slopes[z.Sector]);
    }

    /// <summary>The c of its part Re(c Z) in a sector; null where a jump makes the gradient at the corner infinite.</summary>
    public Complex? Linear(int sector) =>
        HasJump ? null
        : Function is not null ? Function.Linear(sector)
        : Powers.Length > 1 ? Powers[1][sector]
        : 0;

    /// <summary>-∫ ∂u/∂φ dr/r from the corner to a point, leaving out the jump's part, which diverges.</summary>
    public double Stream(Polar z) => Analytic(z).F.Imaginary;

    /// <summary>∫ u ρ^(n-1) dρ along the ray to a point of the arc, with ρ = r/R.</summary>
    public double Moment(Polar z, int n)
    {
        var sum = Slopes[z.Sector] * z.Angle / n + Bowls[z.Sector] / (n + 2);
        for (var m = 0; m < Powers.Length; m++)
            sum += (Powers[m][z.Sector] * z.Power(m)).Real / (m + n);
        foreach (var (m, _, (mu, c), d) in Resonances)
            sum += d * (c[z.Sector] * (z.DividedPower(m, mu) - z.Power(mu) / (mu + n))).Real / (m + n);
        return sum;
    }

    /// <summary>The analytic function F whose real part is all but the slope and the bowl, and Z F'(Z).</summary>
    private (Complex F, Complex Derivative) Analytic(Polar z)
    {
        var (f, derivative) = (Complex.Zero, Complex.Zero);
        var point = Powers.Length > 1 ? z.Power(1) : 0;
        for (var m = Powers.Length - 1; m >= 0; m--)
            (f, derivative) = (f * point + Powers[m][z.Sector], derivative * point + m * Powers[m][z.Sector]);
        foreach (var (m, _, (mu, c), d) in Resonances)
        {
            var divided = z.DividedPower(m, mu);
            f += d * c[z.Sector] * divided;
            derivative += d * c[z.Sector] * (m * divided + z.Power(mu));
        }
        return (f, derivative);
    }

    /// <summary>A flux of degree m - 1 goes with a solution of degree m.</summary>
    private static int Degree(Ray ray, double[] data) => ray == Ray.Value ? data.Length - 1 : data.Length;

    private static double Datum(Ray ray, double[] data, int m) =>
        m > Degree(ray, data) ? 0
        : ray == Ray.Value ? data[m]
        : m == 0 ? 0
        : data[m - 1] / m;

    /// <summary>Degree 0: a constant, or between two values the sectors' resistances in series.</summary>
    public static (Complex[] Levels, double[] Slopes) Levels(Fan fan, double first, double last)
    {
        var (levels, slopes, resistance) = (new Complex[fan.Count], new double[fan.Count], 0.0);
        for (var s = 0; s < fan.Count; s++)
            resistance += fan.Angles[s] / fan.Conductivities[s];
        var current = (fan.First, fan.Last) is (Ray.Value, Ray.Value) ? (last - first) / resistance : 0;
        var level = fan.First == Ray.Value ? first : last;
        for (var s = 0; s < fan.Count; s++)
        {
            (levels[s], slopes[s]) = (level, current / fan.Conductivities[s]);
            level += slopes[s] * fan.Angles[s];
        }
        return (levels, slopes);
    }

    /// <summary>
    /// Degree m. Near an exponent the conditions alone are nearly singular, so they are bordered with that term's
    /// resonance, and the solution is kept orthogonal to the term on the sectors' bisectors, which favours neither ray.
    /// </summary>
    private static Complex[] Power(Fan fan, Mode[] modes, int m, double[] wanted, List<Resonance> resonances)
    {
        var near = new List<int>();
        for (var l = 0; l < modes.Length; l++)
            if (Math.Abs(modes[l].Exponent - m) < Window)
                near.Add(l);
        var (n, size) = (2 * fan.Count, 2 * fan.Count + near.Count);
        var system = fan.Conditions(m, near.Count, near.Count + 1);
        for (var i = 0; i < n; i++)
            system[i, size] = wanted[i];
        for (var k = 0; k < near.Count; k++)
        {
            var ((mu, c), ends) = (modes[near[k]], new Complex[fan.Count]);
            for (var s = 0; s < fan.Count; s++)
            {
                ends[s] = c[s] * fan.End(s).DividedPower(m, mu);
                var middle = new Polar(s, 0, fan.Angles[s] / 2);
                var term = Complex.Conjugate(c[s] * middle.Power(mu));
                (system[n + k, 2 * s], system[n + k, 2 * s + 1]) = (
                    (term * middle.Power(m)).Real,
                    -(term * middle.Power(m)).Imaginary
                );
                for (var j = 0; j < near.Count; j++)
                    system[n + k, n + j] += (
                        term * modes[near[j]].Amplitudes[s] * middle.DividedPower(m, modes[near[j]].Exponent)
                    ).Real;
            }
            var residuals = fan.Residuals(new Complex[fan.Count], ends);
            for (var i = 0; i < n; i++)
                system[i, n + k] = residuals[i];
        }

        var (x, power) = (SmallSystem.Solve(system), new Complex[fan.Count]);
        for (var k = 0; k < near.Count; k++)
            resonances.Add(new(m, near[k], modes[near[k]], x[n + k]));
        for (var s = 0; s < fan.Count; s++)
            power[s] = new(x[2 * s], x[2 * s + 1]);
        return power;
    }
}
