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
/// condition at each end. In sector s a solution of degree λ is Re(c_s Z^λ), where Z is the position in the coordinates
/// that make the sector isotropic, turned and scaled to be r/R on the sector's first ray.
/// </summary>
/// <param name="Angles">Each sector's opening, in its own coordinates.</param>
/// <param name="Stretches">log |Z| on each sector's last ray, where r = R. It is 0 in an isotropic material.</param>
/// <param name="Conductivities">k in each sector.</param>
/// <param name="First">The condition on the first sector's first ray.</param>
/// <param name="Last">The condition on the last sector's last ray.</param>
internal sealed record Fan(double[] Angles, double[] Stretches, double[] Conductivities, Ray First, Ray Last)
{
    public int Count => Angles.Length;

    public bool IsClosed => First == Ray.Periodic;

    public double TotalAngle { get; } = Angles.Sum();

    /// <summary>How many of its two rays have no given value.</summary>
    public int FreeEnds => (First == Ray.Value ? 0 : 1) + (Last == Ray.Value ? 0 : 1);

    /// <summary>True when |Z| doesn't come back to itself round a closed fan, whose exponents may then be complex.</summary>
    public bool Spirals => IsClosed && !HasContacts && Math.Abs(Stretches.Sum()) > 1e-14;

    /// <summary>For each sector, whether its last ray is a contact. Empty where there is none.</summary>
    public bool[] Contacts { get; private init; } = [];

    public bool HasContacts => Contacts.Length > 0;

    /// <summary>A Robin or contact side counts as one of given flux: close enough to the corner, it is one.</summary>
    public static Fan Of(Geometry geometry, Wedge wedge, Frame[] frames)
    {
        var (count, contacts) = (frames.Length, Array.Empty<bool>());
        var (angles, stretches, conductivities) = (new double[count], new double[count], new double[count]);
        for (var s = 0; s < count; s++)
        {
            (stretches[s], angles[s]) = frames[s].Span;
            conductivities[s] = geometry.Faces[wedge.Sectors[s].Face].Conductivity;
            if (geometry.BoundaryOf(wedge.Sectors[s].Arriving).Condition is ContactCondition)
                (contacts = contacts.Length > 0 ? contacts : new bool[count])[s] = true;
        }
        var (first, last) = (RayOf(wedge.Sectors[0].Leaving), RayOf(wedge.Sectors[^1].Arriving));
        return new(angles, stretches, conductivities, first, last) { Contacts = contacts };

        Ray RayOf(Side side) =>
            wedge.IsClosed ? Ray.Periodic
            : geometry.BoundaryOf(side).Condition.HoldsValue ? Ray.Value
            : Ray.Flux;
    }

    public bool IsContactAfter(int sector) => HasContacts && Contacts[sector];

    /// <summary>The fans between its contacts, each with the index of its first sector. They may run on round a closed fan.</summary>
    public List<(Fan Fan, int First)> Parts()
    {
        var (parts, start) = (new List<(Fan, int)>(), IsClosed ? Array.IndexOf(Contacts, true) + 1 : 0);
        for (int first = start, s = start; s < start + Count; s++)
        {
            var isEnd = !IsClosed && s == Count - 1;
            if (!isEnd && !IsContactAfter(s % Count))
                continue;
            var (from, to) = (first == 0 ? First : Ray.Flux, isEnd ? Last : Ray.Flux);
            parts.Add((new(Part(Angles), Part(Stretches), Part(Conductivities), from, to), first));
            first = s + 1;

            double[] Part(double[] all) => ((double[])[.. all, .. all])[first..(s + 1)];
        }
        return parts;
    }

    /// <summary>The point of a sector's last ray where r = R.</summary>
    public Polar End(int sector) => new(sector, Stretches[sector], Angles[sector]);

    public bool Equals(Fan? other) =>
        other is not null
        && (First, Last) == (other.First, other.Last)
        && Angles.AsSpan().SequenceEqual(other.Angles)
        && Stretches.AsSpan().SequenceEqual(other.Stretches)
        && Conductivities.AsSpan().SequenceEqual(other.Conductivities)
        && Contacts.AsSpan().SequenceEqual(other.Contacts);

    public override int GetHashCode()
    {
        var hash = (int)First + 3 * (int)Last;
        for (var s = 0; s < Count; s++)
            hash = HashCode.Combine(hash, Angles[s], Conductivities[s]);
        return hash;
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

    /// <summary>
    /// The matrix that takes (Re c_0, Im c_0, Re c_1, ...) to the residuals at degree λ, in the corner of one with this
    /// many more rows and columns.
    /// </summary>
    public double[,] Conditions(double degree, int moreRows = 0, int moreColumns = 0)
    {
        var matrix = new double[2 * Count + moreRows, 2 * Count + moreColumns];
        var (starts, ends) = (new Complex[Count], new Complex[Count]);
        for (var j = 0; j < 2 * Count; j++)
        {
            var s = j / 2;
            starts[s] = j % 2 == 0 ? Complex.One : Complex.ImaginaryOne;
            ends[s] = starts[s] * End(s).Power(degree);
            var column = Residuals(starts, ends);
            for (var i = 0; i < column.Length; i++)
                matrix[i, j] = column[i];
            starts[s] = ends[s] = 0;
        }
        return matrix;
    }
}
