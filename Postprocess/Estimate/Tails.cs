namespace HybridBem;

/// <summary>What the last Legendre coefficients on one element of the finer mesh show, as shares of the range of u.</summary>
/// <param name="Coarse">What the coarser mesh left out.</param>
/// <param name="Fine">What the finer one leaves out.</param>
/// <param name="Slenderness">The element's length over the depth that its flux reaches.</param>
internal readonly record struct Reading(Tail Coarse, double Fine, double Slenderness);

/// <summary>Reads the tails of a solution's polynomials, and how they jump from one element to the next.</summary>
internal static class Tails
{
    /// <summary>Rounding has not been seen magnified past this, even across a gap a million times narrower than long.</summary>
    private const double LoudestNoise = 1e-8;

    /// <summary>Two elements that leave out the same term can jump by twice its size, and by as much again from the next terms.</summary>
    private const double JumpsPerTail = 4;

    /// <summary>The most halvings towards a cusp in one step.</summary>
    private const int CuspHalvings = 3;

    /// <summary>Totals are this much better than u at a cusp's tip, or more, and are not given up for it.</summary>
    private const double LeakPerTail = 1e-3;

    /// <summary>A good conductor's level is taken out of its unknowns, so its leak grows with the contrast only this far.</summary>
    private const double FeltContrast = 1500;

    /// <summary>The reading of each element.</summary>
    /// <param name="traces">The finer solution.</param>
    /// <param name="range">The range of u.</param>
    /// <param name="enrichment">How many nodes fewer the coarser one has on each element.</param>
    public static Reading[] Of(Traces traces, double range, int enrichment)
    {
        var elements = traces.Mesh.Elements;
        var (readings, ends) = (new Reading[elements.Length], new Ends[elements.Length]);
        for (var e = 0; e < readings.Length; e++)
            readings[e] = Read(traces, elements[e], range, enrichment, out ends[e]);

        // Both orders share their elements, and agree about what lies between an element's last node and its end.
        for (var e = 0; e < traces.Mesh.Previous.Length; e++)
        {
            var b = traces.Mesh.Previous[e];
            var (before, after) = (elements[b], elements[e]);
            if (before.End != after.Start || !IsContinuous(traces.Mesh, before, after, out var isSmooth))
                continue;
            var (one, other) = (ends[b], ends[e]);
            var jump = Math.Abs(one.EndValue - other.StartValue) - 1e-14 * (Math.Abs(one.EndValue) + range);
            if (isSmooth)
                jump +=
                    Math.Abs(one.EndSlope - other.StartSlope)
                    * Math.Min(one.Depth, other.Depth)
                    / Math.Max(before.Basis.Order, after.Basis.Order);
            var shown = jump / (JumpsPerTail * range);
            if (!(shown > readings[b].Coarse.Size + readings[e].Coarse.Size))
                continue;
            var (longer, towards) = before.HalfLength > after.HalfLength ? (b, 1) : (e, -1);
            var isNoise =
                shown < LoudestNoise && shown < 100 * (readings[b].Coarse.Size + readings[e].Coarse.Size + 1e-15);
            readings[longer] = readings[longer] with { Coarse = new(shown, 1, 3 * towards, isNoise), Fine = shown };
        }
        return readings;
    }

    private static Reading Read(Traces traces, Element element, double range, int enrichment, out Ends ends)
    {
        var (p, depth) = (element.Basis.Order, Expansion.Depth(traces, element, range));
        Span<double> u = stackalloc double[p];
        Span<double> q = stackalloc double[p];
        Expansion.Of(traces, element, depth, u, q);
        ends = Ends.Of(u, q, depth);
        var (rounding, slenderness) = (1e-15 * (Math.Abs(u[0]) + range), element.HalfLength / depth);
        var leader = Math.Abs(u[p - 1]) > Math.Abs(q[p - 1]) ? u : q;
        var signs = 0;
        for (var k = p - 3; k < p; k++)
            signs += leader[k] * leader[k - 1] > 0 ? 1 : -1;
        for (var k = 0; k < p; k++)
            u[k] = Math.Abs(u[k]) + Math.Abs(q[k]);

        // Coefficients are taken in pairs, since symmetry can make every other one vanish.
        var (last, middle) = (u[p - 1] + u[p - 2], p / 2);
        if (last <= p * rounding)
            return new(default, 0, slenderness);
        var fall = (u[middle] + u[middle - 1]) / last;
        var decay = Math.Clamp(Math.Pow(fall, 1.0 / (p - 1 - middle)), 1, 8);
        var (fine, coarse) = (Math.Max(u[p - 1], u[p - 2] / decay) / (decay * range), 0.0);
        foreach (var omitted in u[^enrichment..])
            coarse = Math.Max(coarse, omitted / range);

        // Into a corner with no patch the coefficients fall only as a power of k, and their sum is far above the next one.
        // A cusp is approached warily: u may die out in it at once, and each halving there doubles the rounding.
        if (RoughEnd(traces.Mesh, element) is var corner && corner != 0)
        {
            var gap = CuspGap(traces.Mesh.Geometry, element);
            var halvings = (gap < element.HalfLength ? CuspHalvings : 40) * corner;
            var isSpent = WouldLeak(traces.Mesh, element, gap, coarse * p / 4);
            return new(new(coarse * p / 4, decay, halvings, isSpent), fine * p / 4, slenderness);
        }
        // A singularity at an end also gives the coefficients one sign, or alternating ones.
        var towards = p >= 9 && fall is > 1.5 and < 64 ? 5 * (signs / 3) : 0;
        return new(
            new(coarse, decay, towards, coarse < LoudestNoise && decay < 1.25 && towards == 0),
            fine,
            slenderness
        );
    }

    /// <summary>True unless u may jump from one element to the next; and whether q goes on smoothly too.</summary>
    private static bool IsContinuous(Mesh mesh, Element before, Element after, out bool isSmooth)
    {
        isSmooth = before.Side is not null && before.Side == after.Side;
        var isOnAxis = mesh.Geometry.Girth(after.Start.High) == 0;
        return isSmooth
            || !(isOnAxis || (mesh.ConditionOn(before) is ValueCondition && mesh.ConditionOn(after) is ValueCondition));
    }

    /// <summary>The width of the cusp on either face of an element, at its middle; infinite if there is none.</summary>
    private static double CuspGap(Geometry geometry, Element element) =>
        element.Side is { } side
            ? Math.Min(
                geometry.Cusps.Gap(side, element.Middle.High, 0),
                geometry.Cusps.Gap(side with { Reversed = !side.Reversed }, element.Middle.High, 0)
            )
            : double.PositiveInfinity;

    /// <summary>
    /// True where halving an interface's last element in a cusp would spoil the totals. Solved hierarchically, its first
    /// node leaks a share of the flux: the rounding times its weight, which goes as 1/p², over the width there, as 1/p⁴.
    /// </summary>
    private static bool WouldLeak(Mesh mesh, Element element, double gap, double tail)
    {
        if (
            gap >= element.HalfLength
            || mesh.ConditionOn(element) is not InterfaceCondition
            || Solvers.KeepsCuspsWhole(mesh)
        )
            return false;
        var (geometry, side, p) = (mesh.Geometry, element.Side!.Value, element.Basis.Order);
        var edge = geometry.Edges[side.Edge];
        var isLeft = double.IsFinite(geometry.Cusps.Gap(side with { Reversed = false }, element.Middle.High, 0));
        var contrast =
            geometry.Faces[isLeft ? edge.Left : edge.Right].Conductivity
            / geometry.Faces.Min(face => face.Conductivity);
        return 1e-16 * Math.Min(contrast, FeltContrast) * p * p * (1 << CuspHalvings) * element.HalfLength / gap
            > Math.Max(geometry.Problem.Tolerance / 10, LeakPerTail * tail);
    }

    /// <summary>-1 or 1 where just that end of an element is a corner at which u may be singular; else 0.</summary>
    private static int RoughEnd(Mesh mesh, Element element)
    {
        if (element.Side is not { } side)
            return 0;
        var edge = mesh.Geometry.Edges[side.Edge];
        return (IsRough(element.End) ? 1 : 0) - (IsRough(element.Start) ? 1 : 0);

        bool IsRough(Place end) => Is(edge.From, end) || Is(edge.To, end);

        bool Is(int vertex, Place end) =>
            mesh.Corners[vertex] is { Radius: 0, IsRegular: false }
            && end == new Place(mesh.Geometry.Vertices[vertex].At);
    }

    /// <summary>u and q at the two ends of an element.</summary>
    private readonly record struct Ends(
        double StartValue,
        double EndValue,
        double StartSlope,
        double EndSlope,
        double Depth
    )
    {
        public static Ends Of(ReadOnlySpan<double> u, ReadOnlySpan<double> q, double depth)
        {
            var (startValue, endValue, startSlope, endSlope) = (0.0, 0.0, 0.0, 0.0);
            for (var k = u.Length - 1; k >= 0; k--)
            {
                (startValue, endValue) = (u[k] - startValue, u[k] + endValue);
                (startSlope, endSlope) = (q[k] * (k + 1) - startSlope, q[k] * (k + 1) + endSlope);
            }
            return new(startValue, endValue, startSlope / depth, endSlope / depth, depth);
        }
    }
}
