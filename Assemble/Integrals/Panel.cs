using System.Numerics;
using System.Runtime.CompilerServices;
using Reals = System.Numerics.Vector<double>;

namespace HybridBem;

/// <summary>
/// An element, or a piece of one, as a source of integrals: its course w(t) in its face's own coordinates, its Gauss
/// rule, and how far from it that rule is too crude.
/// </summary>
internal sealed class Panel
{
    private readonly Place start;
    private readonly Place middle;
    private readonly Place end;
    private readonly double flattening;
    private Subpanel? refined;

    /// <param name="element">The element.</param>
    /// <param name="basis">The nodes that densities on it are given at.</param>
    /// <param name="precision">The relative error allowed to the Gauss rule.</param>
    /// <param name="kernel">Its face's Green's function.</param>
    public Panel(Element element, Basis basis, double precision, Kernel kernel)
        : this(element, basis, precision, kernel, -1, 1, null) { }

    /// <summary>The part of a panel between two values of its t, with a rule of its own.</summary>
    public Panel(Panel whole, Basis basis, double from, double to, Bend? bend)
        : this(whole.Element, basis, whole.Precision, whole.Kernel, from, to, bend) { }

    private Panel(Element element, Basis basis, double precision, Kernel kernel, double from, double to, Bend? bend)
    {
        var (center, share) = ((from + to) / 2, (to - from) / 2);
        (Element, Basis, Precision, Kernel, Bend) = (element, basis, precision, kernel, bend);
        IsBent = element.IsGeneral || (element.Turn != 0 && !kernel.IsIsotropic);
        (Turn, Measure) = (IsBent ? 0 : share * element.Turn, share * element.HalfLength);
        var unmapped = share == 1 ? element.Middle : element.PlaceAt(center);
        start = kernel.Map(from == -1 ? element.Start : element.PlaceAt(from));
        end = kernel.Map(to == 1 ? element.End : element.PlaceAt(to));
        middle = bend is null ? kernel.Map(unmapped) : start + -bend.At(-1).Offset;
        Half = bend?.Chord ?? kernel.Map(share == 1 ? element.Half : share * element.Velocity(center));

        (Offsets, Steps) = (new Point[basis.Order], new Point[basis.Order]);
        for (var j = 0; j < basis.Order; j++)
        {
            (Offsets[j], var velocity) = At(basis.Nodes[j]);
            Steps[j] = basis.Weights[j] * velocity;
        }
        (StartScale, EndScale) = (Reciprocal(At(-1).Velocity), Reciprocal(At(1).Velocity));
        Radius = Half.Length;
        (LogLength, LogScale) = (Math.Log(Radius / kernel.Size), 1 / (kernel.Size * kernel.Size));
        if (IsBent)
            Radius = Math.Max(Farthest(Offsets), Farthest([start - middle, end - middle]));

        // The rule's error is ρ^-2p for a target on the ellipse of size ρ, whose half axis is (ρ + 1/ρ) / 2.
        var (rho, turn) = (Math.Pow(precision, -0.5 / basis.Order), Math.Abs(Turn));
        Axis = basis.IsLowOrder ? double.PositiveInfinity : Math.Min((rho + 1 / rho) / 2, 2.4 / turn);
        Reach = bend?.Reach(Axis) ?? (turn * Axis > 1e-3 ? (Math.Exp(turn * Axis) - 1) / turn : Axis) * Radius;
        flattening = 1 / (1 - 1 / (Axis * Axis));
        Stable = IsStraight ? Radius * StableAxis(rho, basis.Order) : 0;
        if (turn != 0)
            SincTerms = (int)Math.Ceiling(Math.Log(precision) / (2 * Math.Log(turn * (Axis + 1) / Math.Tau)));
        if (!IsPlain && !IsStraight && bend is null)
            Reach = TriedReach();

        (Point Offset, Point Velocity) At(double t)
        {
            if (IsBent)
                return bend?.At(t)
                    ?? (
                        kernel.Map(element.PlaceAt(center + share * t) - unmapped),
                        share * kernel.Map(element.Velocity(center + share * t))
                    );
            if (Turn == 0)
                return (t * Half, Half);
            var halfway = Point.Polar(1, Turn * t / 2);
            var heading = Half.Times(halfway);
            return (2 * halfway.Y / Turn * heading, heading.Times(halfway));
        }
    }

    public Element Element { get; }

    public Basis Basis { get; }

    public Kernel Kernel { get; }

    public double Precision { get; }

    /// <summary>w(-1).</summary>
    public ref readonly Place Start => ref start;

    /// <summary>w(0).</summary>
    public ref readonly Place Middle => ref middle;

    /// <summary>w(1).</summary>
    public ref readonly Place End => ref end;

    /// <summary>w'(0); with a bend, half its chord.</summary>
    public Point Half { get; }

    /// <summary>α, on a circular arc w'(t) = <see cref="Half"/> × exp(iαt); else 0.</summary>
    public double Turn { get; }

    /// <summary>True when it is no segment or circular arc in the face's own coordinates.</summary>
    public bool IsBent { get; }

    public bool IsStraight => Turn == 0 && !IsBent;

    /// <summary>True when the closed forms serve on its own nodes. Else near targets need <see cref="Refined"/>.</summary>
    public bool IsPlain => !IsBent && !Kernel.IsRing;

    /// <summary>Its course, if it is a tame piece of a bent panel.</summary>
    public Bend? Bend { get; }

    /// <summary>The whole of it with a finer rule. Threads that race to make it make the same.</summary>
    public Subpanel Refined => refined ??= new(this, -1, 1);

    /// <summary>ds/dt, in the drawing's coordinates.</summary>
    public double Measure { get; }

    /// <summary>w(t_j) - w(0).</summary>
    public Point[] Offsets { get; }

    /// <summary>The rule's dw at each node: its weight times w'(t_j).</summary>
    public Point[] Steps { get; }

    /// <summary>1 / w'(-1).</summary>
    public Point StartScale { get; }

    /// <summary>1 / w'(1).</summary>
    public Point EndScale { get; }

    /// <summary>Targets w(ζ) are near when |ζ - 1| + |ζ + 1| is below twice this.</summary>
    public double Axis { get; }

    /// <summary>It lies within this of its middle.</summary>
    public double Radius { get; }

    /// <summary>No target further than this from the middle is near.</summary>
    public double Reach { get; }

    /// <summary>Within this of the middle the closed forms are good too, so a vector with one near lane can use them in all.</summary>
    public double Stable { get; }

    public Extent Extent => new(Middle, Radius, Reach);

    /// <summary>The terms that the series for an arc's smooth part needs in the near zone.</summary>
    public int SincTerms { get; }

    /// <summary>ln(|Half| / L).</summary>
    public double LogLength { get; }

    /// <summary>1 / L², where L is the length that the logarithm's argument is measured in.</summary>
    public double LogScale { get; }

    public static Point Reciprocal(Point z) => new Point(z.X, -z.Y) / z.Dot(z);

    /// <summary>False when the Gauss rule serves for all of a vector of targets, at these offsets from the middle.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsNear(in Lanes z)
    {
        if (!IsStraight)
            return Vector.LessThanAny(z.NormSquared, new Reals(Reach * Reach));
        var zeta = z * Lanes.Of(StartScale);
        return Vector.LessThanAny(zeta.X * zeta.X + flattening * zeta.Y * zeta.Y, new Reals(Axis * Axis));
    }

    /// <summary>The closed forms' rounding grows as ρ^p. This is the disc where that stays within the precision.</summary>
    private static double StableAxis(double nearSize, int order)
    {
        const double Rounding = 1e-15;
        const double Widest = 30;
        var rho = Math.Min(Math.Pow(Rounding, -1.0 / order) / (nearSize * nearSize), Widest);
        return Math.Max(0, rho - 1 / rho) / 2;
    }

    private static double Farthest(ReadOnlySpan<Point> offsets)
    {
        var farthest = 0.0;
        foreach (var offset in offsets)
            farthest = Math.Max(farthest, offset.Dot(offset));
        return Math.Sqrt(farthest);
    }

    /// <summary>
    /// The rule may not resolve a curve's shape, so it is tried on ∫ dw / (w - z)², which is known, on wider and wider circles.
    /// </summary>
    private double TriedReach()
    {
        const double Growth = 1.3;
        const double Widest = 1e4;
        var (first, last, allowed) = (Start - Middle, End - Middle, Basis.Order * Math.Max(Precision, 3e-15));
        var along = (last - first) / (last - first).Length;
        ReadOnlySpan<Point> directions =
        [
            first / first.Length,
            last / last.Length,
            along.Right,
            -along.Right,
            along,
            -along,
        ];
        for (var reach = Reach; reach < Widest * Radius; reach *= Growth)
        {
            var passed = 0;
            while (passed < directions.Length && reach * Error(reach * directions[passed]) <= allowed)
                passed++;
            if (passed == directions.Length)
                return reach;
        }
        return double.PositiveInfinity;

        double Error(Point z)
        {
            var sum = Reciprocal(last - z) - Reciprocal(first - z);
            for (var j = 0; j < Offsets.Length; j++)
            {
                var pole = Reciprocal(Offsets[j] - z);
                sum += Steps[j].Times(pole).Times(pole);
            }
            return Math.Abs(sum.X) + Math.Abs(sum.Y);
        }
    }
}
