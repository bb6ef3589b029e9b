using System.Numerics;
using System.Runtime.CompilerServices;
using Reals = System.Numerics.Vector<double>;

namespace HybridBem;

/// <summary>One complex number, or point, in each lane of the processor's vectors.</summary>
internal readonly record struct Lanes(Reals X, Reals Y)
{
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    public static int Count => Reals.Count;

    public Reals NormSquared
    {
        [MethodImpl(Inline)]
        get => Dot(this);
    }

    public Lanes Conjugate
    {
        [MethodImpl(Inline)]
        get => new(X, -Y);
    }

    public Lanes Reciprocal
    {
        [MethodImpl(Inline)]
        get => Reals.One / NormSquared * Conjugate;
    }

    [MethodImpl(Inline)]
    public Reals Dot(Lanes other) => Vector.MultiplyAddEstimate(X, other.X, Y * other.Y);

    [MethodImpl(Inline)]
    public static Lanes Of(Point point) => new(new(point.X), new(point.Y));

    [MethodImpl(Inline)]
    public static Lanes operator +(Lanes a, Lanes b) => new(a.X + b.X, a.Y + b.Y);

    [MethodImpl(Inline)]
    public static Lanes operator -(Lanes a, Lanes b) => new(a.X - b.X, a.Y - b.Y);

    [MethodImpl(Inline)]
    public static Lanes operator *(Lanes a, Lanes b) =>
        new(Vector.MultiplyAddEstimate(a.X, b.X, -a.Y * b.Y), Vector.MultiplyAddEstimate(a.X, b.Y, a.Y * b.X));

    [MethodImpl(Inline)]
    public static Lanes operator *(Reals a, Lanes b) => new(a * b.X, a * b.Y);

    [MethodImpl(Inline)]
    public static Lanes operator *(double a, Lanes b) => new(a * b.X, a * b.Y);

    [MethodImpl(Inline)]
    public static Lanes Select(Vector<long> mask, Lanes ifSet, Lanes ifClear) =>
        new(Vector.ConditionalSelect(mask, ifSet.X, ifClear.X), Vector.ConditionalSelect(mask, ifSet.Y, ifClear.Y));
}
