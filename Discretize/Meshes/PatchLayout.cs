namespace HybridBem;

/// <summary>A patch, with the number of elements on each sector of its arc and their bases.</summary>
internal sealed record PatchLayout(SingularPatch Patch, int[] Counts, Basis[] Bases)
{
    /// <summary>The paper's arc: this many equal elements, shared among the sectors by angle.</summary>
    public static PatchLayout Uniform(SingularPatch patch, int elements, Basis basis) =>
        new(
            patch,
            Array.ConvertAll(patch.Fan.Angles, angle =>
                Math.Max(1, (int)Math.Round(elements * angle / patch.Fan.TotalAngle))
            ),
            Array.ConvertAll(patch.Fan.Angles, _ => basis)
        );

    /// <summary>The patch that a plan asks for. Its arc is cut into quarter turns at most, with enough nodes for its last term.</summary>
    public static PatchLayout HighOrder(DataScale scale, int wedge, CornerPlan corner, double accuracy, int enrichment)
    {
        var cutoff = corner.Cutoff + enrichment;
        var patch = Patches.On(
            scale,
            wedge,
            corner.Radius,
            Terms(scale.Geometry, wedge, corner.Cutoff) + enrichment,
            cutoff
        );
        var (counts, bases) = (new int[patch.Fan.Count], new Basis[patch.Fan.Count]);
        for (var s = 0; s < counts.Length; s++)
        {
            var angle = patch.Fan.Angles[s];
            counts[s] = (int)Math.Ceiling(angle / (Math.PI / 2) * (1 - 1e-3));
            while (Order(angle / counts[s]) > Basis.MaxOrder - 2)
                counts[s]++;
            bases[s] = Basis.Gauss(Order(angle / counts[s]));
        }
        return new(patch, counts, bases);

        int Order(double sweep)
        {
            var depth = -Math.Log(CornerPlan.Ratio); // how far off the arc, in radians, u may be singular
            var forSolution = cutoff * depth / Math.Asinh(2 * depth / sweep);
            var forLastTerm = patch.Modes[^1].Exponent * sweep / 2 + 2;
            var forQuadrature = Math.Max(Grading.MinOrder, -Math.Log(accuracy / 100) / (2 * Math.Log(9 / sweep)));
            return (int)Math.Ceiling(Math.Max(Math.Max(forSolution, forLastTerm), forQuadrature + enrichment));
        }
    }

    /// <summary>The offset from the corner of the i-th joint of a sector's arc, counter-clockwise from its first side.</summary>
    public Point Joint(int sector, int i) => Patch.Radius * Patch.FirstRay(sector).Turned(i * Sweep(sector, 0));

    /// <summary>The angle from that joint to the next.</summary>
    public double Sweep(int sector, int i) => Patch.Fan.Angles[sector] / Counts[sector] + 0 * i;

    /// <summary>About how many terms lie below a cut-off. A narrow wedge has few, and enriching it must still add some.</summary>
    private static int Terms(Geometry geometry, int wedge, double cutoff)
    {
        var fan = Fan.Of(geometry, geometry.Wedges[wedge]);
        return Math.Max(fan.Count + 1, (int)(cutoff * fan.TotalAngle / Math.PI + fan.FreeEnds / 2.0));
    }
}
