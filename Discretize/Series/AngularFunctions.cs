using System.Numerics;

namespace HybridBem;

/// <summary>The amplitudes c_s that go with an exponent of a fan.</summary>
internal static class AngularFunctions
{
    /// <summary>Past this contrast, a term's part in the better conductor is solved for on its own scale.</summary>
    private const double FaintShare = 1e-2;

    /// <summary>One set for each time that the exponent is repeated, each with its largest size 1 and its sign fixed.</summary>
    public static Complex[][] Of(Fan fan, double exponent, int repeats)
    {
        var sets = new Complex[repeats][];
        for (var i = 0; i < repeats; i++)
        {
            var c = sets[i] = new Complex[fan.Count];
            if (exponent == 0 || (fan.Count == 1 && !fan.IsClosed))
                Array.Fill(c, fan.First == Ray.Value ? -Complex.ImaginaryOne : Complex.One);
            else
                Solve(fan, exponent, repeats, i, c);
            foreach (var earlier in sets.AsSpan(0, i))
            {
                var share = Overlap(fan, exponent, c, earlier) / Overlap(fan, exponent, earlier, earlier);
                for (var s = 0; s < c.Length; s++)
                    c[s] -= share * earlier[s];
            }
            Normalise(fan, exponent, c);
        }
        return sets;
    }

    /// <summary>Σ k Θ Re(a b̄) |Z|^μ: an inner product in which each sector counts as its energy does.</summary>
    public static double Overlap(Fan fan, double exponent, Complex[] a, Complex[] b)
    {
        var sum = 0.0;
        for (var s = 0; s < a.Length; s++)
            sum += Weight(fan, exponent, s) * (a[s].Real * b[s].Real + a[s].Imaginary * b[s].Imaginary);
        return sum;
    }

    /// <summary>A sector's weight in that product.</summary>
    public static double Weight(Fan fan, double exponent, int sector)
    {
        var level = 0.0;
        for (var s = 0; s < sector; s++)
            level += fan.Stretches[s];
        return fan.Conductivities[sector] * fan.Angles[sector] * (level == 0 ? 1 : Math.Exp(-2 * exponent * level));
    }

    /// <summary>One of the solutions of a square system that has this many independent ones. It overwrites the system.</summary>
    public static double[] NullVector(double[,] system, int nullity, int which)
    {
        var c = new double[system.GetLength(0)];
        var (order, rank) = Eliminate(system, c.Length - nullity, 0);
        c[order[rank + which]] = 1;
        Substitute(system, order, rank, c);
        return c;
    }

    /// <summary>The sign is positive on the ray of given flux if there is just one, else on or just after the first ray.</summary>
    private static void Normalise(Fan fan, double exponent, Complex[] c)
    {
        var lead =
            (fan.First, fan.Last) is (Ray.Value, Ray.Flux) ? (c[^1] * fan.End(fan.Count - 1).Power(exponent)).Real
            : fan.First != Ray.Value && Math.Abs(c[0].Real) > 1e-9 * c[0].Magnitude ? c[0].Real
            : -c[0].Imaginary;
        var largest = 0.0;
        for (var s = 0; s < fan.Count; s++)
            largest = Math.Max(largest, Peak(c[s], exponent * fan.Angles[s]));
        for (var s = 0; s < fan.Count; s++)
            c[s] /= Math.CopySign(largest, lead);
    }

    /// <summary>
    /// All conditions are solved together, as shooting from one ray would lose a digit for each of contrast. A second pass,
    /// scaled by the first, gives a term that is faint in a good conductor the right flux there.
    /// </summary>
    private static void Solve(Fan fan, double exponent, int repeats, int which, Complex[] amplitudes)
    {
        // Without the stretches, each sector's amplitude is only scaled by those of the sectors before it.
        var (n, even) = (2 * fan.Count, fan with { Stretches = new double[fan.Count] });
        var conditions = even.Conditions(exponent);
        var c = NullVector((double[,])conditions.Clone(), repeats, which);

        var faintest = fan.Conductivities.Min() / fan.Conductivities.Max();
        if (faintest < FaintShare)
        {
            var sizes = new double[n];
            for (var j = 0; j < n; j++)
                sizes[j] = Math.Max(faintest, double.Hypot(c[j & ~1], c[j | 1]));
            for (var i = 0; i < n; i++)
            {
                var largest = 0.0;
                for (var j = 0; j < n; j++)
                    largest = Math.Max(largest, Math.Abs(conditions[i, j] *= sizes[j]));
                for (var j = 0; j < n; j++)
                    conditions[i, j] /= largest;
                c[i] /= sizes[i];
            }
            var (order, rank) = Eliminate(conditions, n - repeats, 1e-11);
            Substitute(conditions, order, rank, c);
            for (var j = 0; j < n; j++)
                c[j] *= sizes[j];
        }
        for (var (s, level) = (0, 0.0); s < fan.Count; level += fan.Stretches[s++])
            amplitudes[s] = Math.Exp(exponent * level) * new Complex(c[2 * s], c[2 * s + 1]);
    }

    /// <summary>Elimination with complete pivoting, up to a rank or until the pivots are negligible.</summary>
    private static (int[] Order, int Rank) Eliminate(double[,] a, int most, double negligible)
    {
        var (n, rank) = (a.GetLength(0), 0);
        var order = new int[n];
        for (var j = 0; j < n; j++)
            order[j] = j;
        for (; rank < most; rank++)
        {
            var (row, column, largest) = (rank, rank, 0.0);
            for (var i = rank; i < n; i++)
            for (var j = rank; j < n; j++)
                if (Math.Abs(a[i, order[j]]) > largest)
                    (row, column, largest) = (i, j, Math.Abs(a[i, order[j]]));
            if (largest <= negligible)
                break;
            (order[rank], order[column]) = (order[column], order[rank]);
            for (var j = 0; j < n; j++)
                (a[rank, j], a[row, j]) = (a[row, j], a[rank, j]);
            for (var i = rank + 1; i < n; i++)
            {
                var factor = a[i, order[rank]] / a[rank, order[rank]];
                for (var j = 0; j < n; j++)
                    a[i, j] -= factor * a[rank, j];
            }
        }
        return (order, rank);
    }

    /// <summary>Keeps the free entries of c, and sets the others to go with them.</summary>
    private static void Substitute(double[,] factors, int[] order, int rank, double[] c)
    {
        for (var i = rank - 1; i >= 0; i--)
        {
            var sum = 0.0;
            for (var j = i + 1; j < c.Length; j++)
                sum += factors[i, order[j]] * c[order[j]];
            c[order[i]] = -sum / factors[i, order[i]];
        }
    }

    /// <summary>The largest |Re(c exp(iψ))| for ψ from 0 to the sweep.</summary>
    private static double Peak(Complex c, double sweep)
    {
        var (from, to) = (c.Phase, c.Phase + sweep);
        var passesCrest = Math.Ceiling(from / Math.PI) <= to / Math.PI;
        return c.Magnitude * (passesCrest ? 1 : Math.Max(Math.Abs(Math.Cos(from)), Math.Abs(Math.Cos(to))));
    }
}
