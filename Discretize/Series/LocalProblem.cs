using System.Numerics;

namespace HybridBem;

/// <summary>
/// A patch's homogeneous problem with R = 1, whose terms drag higher powers. Equal corners share one, and so its terms.
/// In each sector Z is scaled to be at most 1 in size on the rim.
/// </summary>
internal sealed class LocalProblem
{
    /// <summary>What is left out of a series should be this far below the accuracy, since all orders of mesh share it.</summary>
    public const double Margin = 3e-3;

    /// <summary>Dragged powers go on this far past the degree at which they should be below the accuracy.</summary>
    private const int SpareOrders = 8;

    /// <summary>Below this sine of its angle, a sector resonates at every order, and no map straightens its sides.</summary>
    private const double Straight = 0.35;

    private readonly Spectrum spectrum;
    private readonly double fall;
    private Chain?[] terms = [];

    private LocalProblem(Spectrum spectrum, double[] numbers)
    {
        var (count, next) = (spectrum.Fan.Count, 3);
        (this.spectrum, Floor, Degree, fall) = (spectrum, numbers[0], (int)numbers[1], numbers[2]);
        (Flanks, Transfers) = (new Flank[2 * count], new double[2 * count]);
        (Leans, Peaks) = (new Complex[count], new double[count]);
        for (var s = 0; s < count; s++)
        {
            (Peaks[s], Leans[s]) = (numbers[next++], new(numbers[next++], numbers[next++]));
            for (var f = 2 * s; f < 2 * s + 2; f++)
            {
                var start = (f == 2 * s ? 0 : new Complex(Fan.Stretches[s], Fan.Angles[s])) - Math.Log(Peaks[s]);
                (Transfers[f], var shear) = (numbers[next++], new Complex(numbers[next++], numbers[next++]));
                var sine = numbers.AsSpan(next + 1, (int)numbers[next]).ToArray();
                (Flanks[f], next) = (new(start, shear, sine, Leans[s], Degree), next + 1 + sine.Length);
            }
        }
        Warps = new double[count];
        for (var s = 0; s < count; s++)
            if (Math.SinCos(Fan.Angles[s]) is var (sin, cos) && Math.Abs(sin) > Straight)
                Warps[s] = (Flanks[2 * s].Bend * cos - Flanks[2 * s + 1].Bend) / sin;
        Modes = Scaled(spectrum.Modes(1, Degree + 2));
    }

    public Fan Fan => spectrum.Fan;

    /// <summary>The first and last side of each sector.</summary>
    public Flank[] Flanks { get; }

    /// <summary>h R on each of those, where it is Robin or a contact; else 0.</summary>
    public double[] Transfers { get; }

    /// <summary>In each sector, the e for which the girth goes as 1 + 2 Re(e Z).</summary>
    public Complex[] Leans { get; }

    /// <summary>
    /// A Möbius map straightens two arcs, and its powers are the terms that converge best. Along a sector's first side
    /// it is ρ / (1 - warp × ρ).
    /// </summary>
    public double[] Warps { get; }

    /// <summary>What each sector's own coordinate was divided by.</summary>
    public double[] Peaks { get; }

    /// <summary>The leading powers of its terms, to past the last degree.</summary>
    public Mode[] Modes { get; }

    /// <summary>The last power of r that is kept.</summary>
    public int Degree { get; }

    /// <summary>The size, as a share of the range of u, below which powers are left out.</summary>
    public double Floor { get; }

    /// <summary>The problem in the patch that a plan asks for.</summary>
    public static LocalProblem Of(Traits traits, CornerPlan plan, double accuracy)
    {
        var (radius, fall) = (plan.Radius, Rounded(plan.Fall));
        var degree = Math.Ceiling(Math.Max(plan.Cutoff, Math.Log(accuracy) / Math.Log(fall)) - 1e-6) + SpareOrders;
        List<double> numbers = [Math.Max(Margin * accuracy, 1e-16), degree, fall];
        var sine = RayData.Shape(traits.Sides[0], radius, accuracy).Powers;
        for (var s = 0; s < traits.Frames.Length; s++)
        {
            var frame = traits.Frames[s];
            var lean = traits.Geometry.Problem.IsAxisymmetric
                ? new Complex(frame.Y.Imaginary, frame.Y.Real)
                    * (radius * frame.Peak / (2 * traits.Center.X * frame.Jacobian))
                : 0;
            numbers.AddRange(frame.Peak, Rounded(lean.Real), Rounded(lean.Imaginary));
            for (var i = s; i <= s + 1; i++)
            {
                var (tangent, h) = (traits.Tangents[i], Traits.TransferOf(traits.ConditionOn(i, 0)));
                var shear = frame.Aspect == 1 ? Complex.ImaginaryOne : frame.Map(-tangent.Right) / frame.Map(tangent);
                sine = i == s ? sine : RayData.Shape(traits.Sides[i], radius, accuracy).Powers;
                var isLeftOut = traits.IsApproximate && traits.ConditionOn(i, 0) is RobinCondition;
                numbers.AddRange(isLeftOut ? 0 : Rounded(h * radius), shear.Real, shear.Imaginary, sine.Length);
                foreach (var power in sine)
                    numbers.Add(Rounded(power));
            }
        }
        return traits.Spectra.Shared(traits.Spectrum, [.. numbers], static (spectrum, all) =>
            new LocalProblem(spectrum, all)
        );
    }

    /// <summary>The leading powers of at least this many terms, and of all those up to the cut-off.</summary>
    public Mode[] Leading(int count, double cutoff) => Scaled(spectrum.Modes(count, cutoff));

    /// <summary>The l-th term. Its coefficient should fall as fall^μ, so a higher one drags fewer powers.</summary>
    public Chain Term(int l, Mode mode)
    {
        var known = terms;
        if (l >= known.Length)
        {
            Array.Resize(ref known, Math.Max(Modes.Length, 2 * l + 1));
            terms = known;
        }
        // The first coefficient is u itself, which can be many times its range.
        var size = mode.Exponent == 0 ? 30 : Math.Pow(fall, mode.Exponent);
        return known[l] ??= new Recurrence(this, mode.Exponent, Math.Clamp(Floor / size, 1e-16, 1e-2)).Term(mode);
    }

    /// <summary>Corners that differ only by the rounding of their coordinates get the same numbers.</summary>
    private static double Rounded(double x) =>
        Math.Abs(x) < 1e-17 ? 0 : BitConverter.Int64BitsToDouble((BitConverter.DoubleToInt64Bits(x) + 64) & ~127L);

    private Mode[] Scaled(Mode[] modes)
    {
        for (var l = 0; l < modes.Length && Array.Exists(Peaks, peak => peak != 1); l++)
        {
            var ((exponent, amplitudes), largest) = (modes[l], 0.0);
            var scaled = new Complex[Peaks.Length];
            for (var s = 0; s < scaled.Length; s++)
                largest = Math.Max(largest, (scaled[s] = amplitudes[s] * Math.Pow(Peaks[s], exponent)).Magnitude);
            modes[l] = new(exponent, Array.ConvertAll(scaled, c => c / largest));
        }
        return modes;
    }
}
