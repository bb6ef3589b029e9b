using System.Numerics;
using System.Runtime.CompilerServices;

namespace HybridBem;

/// <summary>The points at which integrals are wanted, laid out for vector loads and padded to a whole vector.</summary>
internal sealed class Targets(int capacity)
{
    private readonly double[] highX = new double[Padded(capacity)];
    private readonly double[] highY = new double[Padded(capacity)];
    private readonly double[] lowX = new double[Padded(capacity)];
    private readonly double[] lowY = new double[Padded(capacity)];

    public int Count { get; private set; }

    public static int Padded(int count) => (count + Lanes.Count - 1) / Lanes.Count * Lanes.Count;

    public void Clear() => Count = 0;

    /// <summary>Adds a point. It also fills the rest of its vector, so that the spare lanes hold nothing new.</summary>
    public void Add(Place place)
    {
        for (var i = Count++; i < Padded(Count); i++)
            (highX[i], highY[i], lowX[i], lowY[i]) = (place.High.X, place.High.Y, place.Low.X, place.Low.Y);
    }

    /// <summary>x for the vector of targets that starts at <paramref name="i"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<double> Radii(int i) => Vectors.Load(highX, i) + Vectors.Load(lowX, i);

    /// <summary>z - w for the vector of targets z that starts at <paramref name="i"/>, a multiple of the lanes below the count.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lanes From(in Place w, int i) =>
        new(
            (Vectors.Load(highX, i) - new Vector<double>(w.High.X))
                + (Vectors.Load(lowX, i) - new Vector<double>(w.Low.X)),
            (Vectors.Load(highY, i) - new Vector<double>(w.High.Y))
                + (Vectors.Load(lowY, i) - new Vector<double>(w.Low.Y))
        );
}
