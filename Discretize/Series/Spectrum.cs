using System.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace HybridBem;

/// <summary>A term of a local series: Re(c_s Z^μ) in sector s, scaled so that its largest size on |Z| = 1 is 1.</summary>
internal sealed record Mode(double Exponent, Complex[] Amplitudes);

/// <summary>The exponents and angular functions of a fan.</summary>
internal static class Spectrum
{
    /// <summary>Exponents closer than this, relative to their size, are one repeated root.</summary>
    private const double Coincident = 2e-13;

    /// <summary>The leading terms: at least <paramref name="count"/>, and all with exponents up to the cut-off.</summary>
    public static Mode[] Modes(Fan fan, int count, double cutoff = 0)
    {
        var modes = new List<Mode>();
        var (repeats, previous) = (0, double.NegativeInfinity);
        for (var l = 0; ; l++)
        {
            var exponent = Exponent(fan, l);
            repeats = exponent - previous <= Coincident * exponent ? repeats + 1 : 0;
            if (l >= count && exponent > cutoff && repeats == 0)
                return [.. modes];
            previous = repeats == 0 ? exponent : previous;
            modes.Add(new(previous, Amplitudes(fan, previous, repeats)));
        }
    }

    /// <summary>The l-th exponent, counted from 0. Without a given value on either ray, the first is 0.</summary>
    public static double Exponent(Fan fan, int l)
    {
        var halfTurns = l + 1 - fan.FreeEnds / 2.0;
        if (halfTurns == 0)
            return 0;
        if (fan.IsClosed)
            return Root(fan, degree => FloquetPhase(fan, degree, l % 2 == 1 ? 1 : -1), (l + 1) / 2 * Math.Tau);
        if (fan.Count == 1)
            return halfTurns * (Math.PI / fan.Angles[0]);
        var start = fan.First == Ray.Value ? -Math.PI / 2 : 0;
        return Root(fan, degree => PruferPhase(fan, degree, start) - start, halfTurns * Math.PI);
    }

    /// <summary>The first exponent above 0. Below 1, the gradient can be infinite at the corner.</summary>
    public static double Leading(Fan fan) => Exponent(fan, fan.FreeEnds / 2);

    /// <summary>Where a rising phase, which stays within a quarter turn a sector of λΘ, meets its target.</summary>
    private static double Root(Fan fan, Func<double, double> phase, double target)
    {
        var slack = (fan.Count + 2) * Math.PI / 2;
        var (low, high) = (Math.Max(0, target - slack) / fan.TotalAngle, (target + slack) / fan.TotalAngle);
        for (var middle = (low + high) / 2; low < middle && middle < high; middle = (low + high) / 2)
            (low, high) = phase(middle) < target ? (middle, high) : (low, middle);
        return high;
    }

    /// <summary>The argument of c Z^λ, followed through the fan. It rises with λ, so no root is missed.</summary>
    private static double PruferPhase(Fan fan, double degree, double phase)
    {
        for (var s = 0; s < fan.Count; s++)
        {
            phase += degree * fan.Angles[s];
            if (s == fan.Count - 1 && !fan.IsClosed)
                break;
            var whole = Math.PI * Math.Round(phase / Math.PI);
            var (sin, cos) = Math.SinCos(phase - whole);
            phase = whole + Math.Atan2(Refraction(fan, s) * sin, cos);
        }
        return phase;
    }

    /// <summary>
    /// Once round a closed fan, c becomes a c + b c̄, and a periodic solution needs arg a ± atan |b| to be whole turns.
    /// Each sign has simple roots, so a double exponent keeps all its digits.
    /// </summary>
    private static double FloquetPhase(Fan fan, double degree, int sign)
    {
        var (one, i) = (Complex.One, Complex.ImaginaryOne);
        for (var s = 0; s < fan.Count; s++)
        {
            var turn = Complex.FromPolarCoordinates(1, degree * fan.Angles[s]);
            (one, i) = (Refract(one * turn, s), Refract(i * turn, s));
        }
        var (a, b) = ((one - Complex.ImaginaryOne * i) / 2, (one + Complex.ImaginaryOne * i) / 2);
        var phase = a.Phase + Math.Tau * Math.Round((PruferPhase(fan, degree, 0) - a.Phase) / Math.Tau);
        return phase + sign * Math.Atan(b.Magnitude);

        Complex Refract(Complex c, int s) => new(c.Real, Refraction(fan, s) * c.Imaginary);
    }

    private static double Refraction(Fan fan, int s) => fan.Conductivities[s] / fan.Conductivities[(s + 1) % fan.Count];

    private static Complex[] Amplitudes(Fan fan, double exponent, int repeat)
    {
        var amplitudes = new Complex[fan.Count];
        if (exponent == 0 || (fan.Count == 1 && !fan.IsClosed))
            Array.Fill(amplitudes, fan.First == Ray.Value ? -Complex.ImaginaryOne : Complex.One);
        else
            NullVector(fan, exponent, repeat, amplitudes);

        // The sign: positive on the ray of given flux if there is just one, else on or just after the first ray.
        var lead =
            (fan.First, fan.Last) is (Ray.Value, Ray.Flux)
                ? (amplitudes[^1] * Complex.FromPolarCoordinates(1, exponent * fan.Angles[^1])).Real
            : fan.First != Ray.Value && Math.Abs(amplitudes[0].Real) > 1e-9 * amplitudes[0].Magnitude
                ? amplitudes[0].Real
            : -amplitudes[0].Imaginary;
        var largest = 0.0;
        for (var s = 0; s < fan.Count; s++)
            largest = Math.Max(largest, Peak(amplitudes[s], exponent * fan.Angles[s]));
        for (var s = 0; s < fan.Count; s++)
            amplitudes[s] /= Math.CopySign(largest, lead);
        return amplitudes;
    }

    /// <summary>
    /// All conditions are solved together, as shooting from one ray would lose a digit for each of contrast. A second pass,
    /// scaled by the first, gives a term that is faint in a good conductor the right flux there.
    /// </summary>
    private static void NullVector(Fan fan, double exponent, int repeat, Complex[] amplitudes)
    {
        var conditions = Matrix<double>.Build.DenseOfColumnArrays(fan.Conditions(exponent));
        var c = conditions.Svd().VT.Row(2 * fan.Count - 1 - repeat);
        var faintest = fan.Conductivities.Min() / fan.Conductivities.Max();
        if (faintest < 1e-2)
        {
            var sizes = c.MapIndexed((j, _) => Math.Max(faintest, double.Hypot(c[j & ~1], c[j | 1])));
            var scaled = conditions.MapIndexed((_, j, entry) => entry * sizes[j]).NormalizeRows(2).Svd();
            var (guess, nullity) = (c.PointwiseDivide(sizes), Math.Max(1, scaled.S.Count(value => value < 1e-11)));
            var basis = scaled.VT.SubMatrix(c.Count - nullity, nullity, 0, c.Count);
            c = basis.TransposeThisAndMultiply(basis * guess).PointwiseMultiply(sizes);
        }
        for (var s = 0; s < fan.Count; s++)
            amplitudes[s] = new(c[2 * s], c[2 * s + 1]);
    }

    /// <summary>The largest |Re(c exp(iψ))| for ψ from 0 to the sweep.</summary>
    private static double Peak(Complex c, double sweep)
    {
        var (from, to) = (c.Phase, c.Phase + sweep);
        var passesCrest = Math.Ceiling(from / Math.PI) <= to / Math.PI;
        return c.Magnitude * (passesCrest ? 1 : Math.Max(Math.Abs(Math.Cos(from)), Math.Abs(Math.Cos(to))));
    }
}
