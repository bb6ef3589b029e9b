using System.Runtime.InteropServices;
using LanguageExt;

namespace HybridBem;

/// <summary>u and its gradient anywhere in the regions, as accurate on a boundary or beside a tip as far inside.</summary>
/// <remarks>Make one and keep it: it prepares each face on first use. It is safe to share between threads.</remarks>
public sealed class Field
{
    private const int PointsAtOnce = 512;

    private readonly Solution solution;
    private readonly Lazy<(double[] U, double[] Q)> harmonic;
    private readonly Lazy<Layers>[] layers;

    private Field(Solution solution)
    {
        (this.solution, Rim, harmonic) = (solution, new(solution), new(Harmonic));
        layers = new Lazy<Layers>[solution.Geometry.Faces.Length];
        for (var f = 0; f < layers.Length; f++)
        {
            var face = f;
            layers[f] = new(() => new(solution, face, harmonic.Value.U, harmonic.Value.Q));
        }
    }

    internal Rim Rim { get; }

    /// <summary>The field of a solution.</summary>
    public static Field Of(Solution solution) => new(solution);

    /// <summary>The field at one point. On a slit or an interface, it is that of one side or the other.</summary>
    /// <returns>The value and gradient, or a fault for a point outside every region.</returns>
    public Fin<FieldValue> At(Point point) =>
        Sample(point)[0] is { Value: not double.NaN } value
            ? value
            : new Fault(FaultKind.Outside, $"The point {point} is outside every region.", point);

    /// <summary>The field at many points, vectorised and threaded. It is fastest when neighbours follow each other.</summary>
    public ImmutableArray<FieldValue> Sample(params ReadOnlySpan<Point> points) =>
        Sample(points.ToArray(), usesTree: true);

    /// <inheritdoc cref="Sample(ReadOnlySpan{Point})"/>
    public ImmutableArray<FieldValue> Sample(IEnumerable<Point> points) => Sample([.. points], usesTree: true);

    internal ImmutableArray<FieldValue> Sample(Point[] points, bool usesTree)
    {
        var values = new FieldValue[points.Length];
        Threads.For((points.Length + PointsAtOnce - 1) / PointsAtOnce, 1e3 * points.Length, batch =>
        {
            var (inside, end) = (new List<long>(), Math.Min(points.Length, (batch + 1) * PointsAtOnce));
            for (var i = batch * PointsAtOnce; i < end; i++)
            {
                var location = points[i].IsFinite ? solution.Geometry.Locate(points[i]) : new(Edge.NoFace, 0, 0);
                if (location.Face == Edge.NoFace)
                    values[i] = new(points[i], double.NaN, null);
                else if (Rim.At(points[i], location) is { } value)
                    values[i] = value;
                else
                    inside.Add((long)location.Face << 32 | (uint)i);
            }
            if (layers.Length > 1)
                inside.Sort(); // by face
            Integrate(points, inside, usesTree ? [] : null, values);
        });
        return ImmutableCollectionsMarshal.AsImmutableArray(values);
    }

    /// <summary>Green's formula for the points listed, each as its face and its index packed in one number.</summary>
    private void Integrate(Point[] points, List<long> inside, List<int>? near, FieldValue[] values)
    {
        var (targets, integrals, equations) = (new Targets(Lanes.Count), new LayerIntegrals(), solution.Equations);
        for (var first = 0; first < inside.Count; first += targets.Count)
        {
            var face = (int)(inside[first] >> 32);
            var own = layers[face].Value;
            targets.Clear();
            for (var n = first; n < inside.Count && inside[n] >> 32 == face && targets.Count < Lanes.Count; n++)
                targets.Add(own.Kernel.Map(new Place(points[(int)inside[n]])));

            var (value, slope) = own.At(targets, integrals, near);
            var background = equations.Backgrounds[solution.Load][face];
            var constant =
                solution.Shifts[face]
                + (equations.Constants[face] < 0 ? 0 : solution.X[equations.Constants[face], solution.Load]);
            for (var lane = 0; lane < targets.Count; lane++)
            {
                var (i, gradient) = (
                    (int)inside[first + lane],
                    own.Kernel.Map(new Point(slope.X[lane], slope.Y[lane]))
                );
                var at = new Place(points[i]);
                values[i] = new(
                    points[i],
                    value[lane] + constant - background.Harmonic(0, at),
                    gradient + background.Gradient(at)
                );
            }
        }
    }

    private (double[] U, double[] Q) Harmonic()
    {
        var (mesh, traces) = (solution.Mesh, solution.Equations.Harmonic(solution.U, solution.Q, solution.Load));
        for (var f = 0; f < layers.Length; f++)
        for (var i = mesh.FirstNode(f); i < mesh.FirstNode(f + 1); i++)
            traces.U[i] -= solution.Shifts[f];
        return traces;
    }
}
