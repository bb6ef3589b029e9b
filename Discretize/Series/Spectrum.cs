using System.Numerics;
using System.Runtime.InteropServices;

namespace HybridBem;

/// <summary>A term of a local series: Re(c_s Z^μ) in sector s, scaled so that its largest size on |Z| = 1 is 1.</summary>
internal sealed record Mode(double Exponent, Complex[] Amplitudes)
{
    /// <summary>Where contacts part its fan, the first sector of the part that it lives in.</summary>
    public int Part { get; init; }
}

/// <summary>The exponents and angular functions of a fan, found as far as they are asked for.</summary>
internal sealed class Spectrum(Fan fan)
{
    /// <summary>Exponents closer than this, relative to their size, are one repeated root.</summary>
    private const double Coincident = 2e-13;

    private readonly List<Mode> modes = [];
    private readonly (Spectrum Spectrum, int First)[] parts = fan.HasContacts ? PartsOf(fan) : [];
    private double next = Exponent(fan, 0);

    public Fan Fan => fan;

    /// <summary>Its true exponents, where the fan spirals. Threads that race to find them find the same.</summary>
    public SpiralRoots Spiral => field ??= SpiralRoots.Of(fan);

    /// <summary>
    /// The leading terms: at least <paramref name="count"/>, and all with exponents up to the cut-off. A repeated root's
    /// terms come together.
    /// </summary>
    public Mode[] Modes(int count, double cutoff = 0)
    {
        lock (modes)
        {
            if (parts.Length > 0)
                Merge(count, cutoff);
            while (parts.Length == 0 && (modes.Count < count || next <= cutoff))
            {
                var (exponent, repeats) = (next, 1);
                while ((next = Exponent(fan, modes.Count + repeats)) - exponent <= Coincident * next)
                    repeats++;
                foreach (var amplitudes in AngularFunctions.Of(fan, exponent, repeats))
                    modes.Add(new(exponent, amplitudes));
            }
            var end = count;
            while (end < modes.Count && modes[end].Exponent <= Math.Max(cutoff, modes[end - 1].Exponent))
                end++;
            return CollectionsMarshal.AsSpan(modes)[..end].ToArray();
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

    private static (Spectrum, int)[] PartsOf(Fan fan) =>
        [.. fan.Parts().Select(part => (new Spectrum(part.Fan), part.First))];

    /// <summary>Close to the corner no flux crosses a contact, so each part between two has terms of its own.</summary>
    private void Merge(int count, double cutoff)
    {
        while (modes.Count <= count || modes[^1].Exponent <= Math.Max(cutoff, modes[count - 1].Exponent))
        {
            var heads = Array.ConvertAll(parts, part =>
                modes.Count(mode => mode.Part == part.First) is var taken ? part.Spectrum.Modes(taken + 1)[taken] : null
            );
            var lowest = Array.IndexOf(heads, heads.MinBy(head => head!.Exponent));
            var amplitudes = new Complex[fan.Count];
            foreach (var (s, amplitude) in heads[lowest]!.Amplitudes.Index())
                amplitudes[(parts[lowest].First + s) % fan.Count] = amplitude;
            modes.Add(new(heads[lowest]!.Exponent, amplitudes) { Part = parts[lowest].First });
        }
    }

    /// <summary>Where a rising phase, which stays within a quarter turn a sector of λΘ, meets its target.</summary>
    private static double Root(Fan fan, Func<double, double> phase, double target)
    {
        var slack = (fan.Count + 2) * Math.PI / 2;
        var (low, high) = (Math.Max(0, target - slack) / fan.TotalAngle, (target + slack) / fan.TotalAngle);
        return Bracket.Root(degree => phase(degree) - target, low, high);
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
}
