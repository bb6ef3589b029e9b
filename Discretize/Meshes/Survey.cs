namespace HybridBem;

/// <summary>A guess at a load's solution, from samples of its data.</summary>
/// <param name="Range">The range of u.</param>
/// <param name="Level">The middle of the given values; without any, of the ambient ones.</param>
/// <param name="FaceLevels">
/// The same for each face; or, once there is a solution, the mean of u round it. In a good conductor, or far out in a
/// large box, u stays so close to one value that it must be measured from there, or the rest is lost in rounding.
/// </param>
internal sealed record Survey(double Range, double Level, double[] FaceLevels)
{
    /// <summary>
    /// For each endless face, the value that u tends to where its endless sides and horizons all give one. It is the
    /// face's level, exactly: about the axis, rounding in u far out is multiplied by the distance in a flux.
    /// </summary>
    private double?[] Limits { get; init; } = [];

    public static Survey Of(Geometry geometry, Load load)
    {
        var (values, ambients, driven, byFace) = (
            default(Interval),
            default(Interval),
            0.0,
            new Interval[geometry.Faces.Length]
        );
        foreach (var edge in geometry.Edges)
        {
            if (!edge.IsMeshed)
                continue;
            var (condition, length) = (load.Conditions[edge.Boundary], Math.Min(edge.Curve.Length, geometry.Size));
            var samples = Sample(geometry, edge.Curve, condition.Data);
            (values, ambients) = (
                condition is ValueCondition ? values.With(samples) : values,
                condition is RobinCondition ? ambients.With(samples) : ambients
            );
            foreach (var face in (ReadOnlySpan<int>)[edge.Left, edge.Right])
            {
                if (face == Edge.NoFace)
                    continue;
                var flux = condition switch
                {
                    FluxCondition or InterfaceCondition => Math.Max(-samples.Low, samples.High) * length / 2,
                    FloatingCondition floating => Math.Abs(floating.TotalFlux) / geometry.Girth(new(geometry.Size, 0)),
                    _ => 0,
                };
                driven = Math.Max(
                    driven,
                    Math.Max(flux, Math.Abs(load.Sources[face]) * length * length / 8)
                        / geometry.Faces[face].Conductivity
                );
                byFace[face] = condition is ValueCondition ? byFace[face].With(samples) : byFace[face];
            }
        }
        foreach (var gradient in load.Gradients)
            driven = Math.Max(driven, gradient.Length * geometry.Size / 4);
        // Round a body of revolution u tends to 0.
        var isGrounded = geometry.Problem.IsAxisymmetric && geometry.Faces.Any(face => face.IsUnbounded);
        ambients = isGrounded ? ambients.With(new(0, 0, true)) : ambients;
        var (all, level) = (values.With(ambients), values.Exists ? values.Middle : ambients.Middle);
        var survey = new Survey(Math.Max(all.High - all.Low, driven), level, []) { Limits = LimitsOf(geometry, load) };
        return survey.With(Array.ConvertAll(byFace, own => own.Exists ? own.Middle : level));
    }

    /// <summary>The same with these levels, in the faces that have no limit far out.</summary>
    public Survey With(double[] levels)
    {
        var own = Limits.Length == 0 ? levels : new double[levels.Length];
        for (var f = 0; f < Limits.Length; f++)
            own[f] = Limits[f] ?? levels[f];
        return this with { FaceLevels = own };
    }

    private static double?[] LimitsOf(Geometry geometry, Load load)
    {
        if (geometry.Truncation == 0 || !load.Gradients.IsEmpty)
            return [];
        var (faces, byComponent) = (geometry.Faces, new Interval[geometry.Faces.Length]);
        foreach (var edge in geometry.Edges)
            if (
                edge.Kind is EdgeKind.Endless or EdgeKind.Horizon
                && load.Conditions[edge.Boundary] is (ValueCondition or RobinCondition) and var condition
            )
            {
                ref var given = ref byComponent[faces[Math.Max(edge.Left, edge.Right)].Component];
                given = given.With(Sample(geometry, edge.Curve, condition.Data));
            }
        var limits = new double?[faces.Length];
        for (var f = 0; f < limits.Length; f++)
            if (faces[f].IsEndless && byComponent[faces[f].Component] is (var low, var high, true) && low == high)
                limits[f] = low;
        return limits;
    }

    private static Interval Sample(Geometry geometry, Curve curve, BoundaryData data)
    {
        var (count, samples) = (
            data is ConstantData ? 1 : (int)Math.Clamp(200 * curve.Length / geometry.Size, 4, 200),
            default(Interval)
        );
        for (var i = 0; i < count; i++)
            if (data.At(curve.At(curve.Length * (i + 0.47) / count)) is var value && double.IsFinite(value))
                samples = samples.With(new(value, value, true));
        return samples;
    }

    private readonly record struct Interval(double Low, double High, bool Exists)
    {
        public double Middle => Low / 2 + High / 2;

        public Interval With(Interval other) =>
            Exists && other.Exists ? new(Math.Min(Low, other.Low), Math.Max(High, other.High), true)
            : Exists ? this
            : other;
    }
}
