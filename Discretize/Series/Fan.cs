using System.Numerics;

namespace HybridBem;

/// <summary>The homogeneous condition on a ray that ends a fan.</summary>
internal enum Ray
{
    Value,
    Flux,

    /// <summary>The fan goes all the way round.</summary>
    Periodic,
}

/// <summary>
/// A wedge as its local problem sees it: the angles and materials of its sectors, counter-clockwise, and the kind of
/// condition at each end. In sector s a solution of degree λ is Re(c_s Z^λ), where Z = (r/R) exp(iφ) and φ runs from
/// the sector's own first ray.
/// </summary>
internal sealed record Fan(double[] Angles, double[] Conductivities, Ray First, Ray Last)
{
    public int Count => Angles.Length;

    public bool IsClosed => First == Ray.Periodic;

    public double TotalAngle { get; } = Angles.Sum();

    /// <summary>How many of its two rays have no given value.</summary>
    public int FreeEnds => (First == Ray.Value ? 0 : 1) + (Last == Ray.Value ? 0 : 1);

    /// <summary>A Robin side counts as one of given flux: close enough to the corner, it is one.</summary>
    public static Fan Of(Geometry geometry, Wedge wedge)
    {
        var (angles, conductivities) = (new double[wedge.Sectors.Length], new double[wedge.Sectors.Length]);
        for (var s = 0; s < angles.Length; s++)
            (angles[s], conductivities[s]) = (
                wedge.Sectors[s].Angle,
                geometry.Faces[wedge.Sectors[s].Face].Conductivity
            );
        return new(angles, conductivities, RayOf(wedge.Sectors[0].Leaving), RayOf(wedge.Sectors[^1].Arriving));

        Ray RayOf(Side side) =>
            wedge.IsClosed ? Ray.Periodic
            : geometry.BoundaryOf(side).Condition.HoldsValue ? Ray.Value
            : Ray.Flux;
    }

    /// <summary>
    /// What the amplitudes c_s leave over in the 2 × <see cref="Count"/> conditions: the first ray's, then the jumps in u
    /// and in the flux after each sector, then the last ray's.
    /// </summary>
    /// <param name="starts">c_s Z^λ on each sector's first ray.</param>
    /// <param name="ends">c_s Z^λ on each sector's last ray.</param>
    public double[] Residuals(ReadOnlySpan<Complex> starts, ReadOnlySpan<Complex> ends)
    {
        var residuals = new double[2 * Count];
        for (var s = 0; s < (IsClosed ? Count : Count - 1); s++)
        {
            var next = (s + 1) % Count;
            var (k, kNext) = (Conductivities[s], Conductivities[next]);
            residuals[2 * s + 1] = ends[s].Real - starts[next].Real;
            residuals[2 * next] = (k * ends[s].Imaginary - kNext * starts[next].Imaginary) / Math.Max(k, kNext);
        }
        if (!IsClosed)
        {
            residuals[0] = First == Ray.Value ? starts[0].Real : starts[0].Imaginary;
            residuals[^1] = Last == Ray.Value ? ends[^1].Real : ends[^1].Imaginary;
        }
        return residuals;
    }

    /// <summary>The matrix, by columns, that takes (Re c_0, Im c_0, Re c_1, ...) to the residuals at degree λ.</summary>
    public double[][] Conditions(double degree)
    {
        var columns = new double[2 * Count][];
        var (starts, ends) = (new Complex[Count], new Complex[Count]);
        for (var j = 0; j < columns.Length; j++)
        {
            var s = j / 2;
            starts[s] = j % 2 == 0 ? Complex.One : Complex.ImaginaryOne;
            ends[s] = starts[s] * Complex.FromPolarCoordinates(1, degree * Angles[s]);
            columns[j] = Residuals(starts, ends);
            starts[s] = ends[s] = 0;
        }
        return columns;
    }
}
