namespace HybridBem;

/// <summary>A patch, with the number of elements on each sector of its arc and their bases.</summary>
internal sealed record PatchLayout(SingularPatch Patch, int[] Counts, Basis[] Bases)
{
    /// <summary>For each sector, the angles from its first tangent at which its elements meet.</summary>
    private double[][] Angles { get; init; } = [];

    /// <summary>The paper's arc: this many equal elements, shared among the sectors by angle.</summary>
    public static PatchLayout Uniform(SingularPatch patch, int elements, Basis basis)
    {
        var (counts, angles) = (new int[patch.Fan.Count], new double[patch.Fan.Count][]);
        for (var s = 0; s < counts.Length; s++)
        {
            counts[s] = Math.Max(1, (int)Math.Round(elements * patch.Fan.Angles[s] / patch.Fan.TotalAngle));
            angles[s] = Divided([0, patch.Fan.Angles[s]], counts[s]);
        }
        return new(patch, counts, Array.ConvertAll(counts, _ => basis)) { Angles = angles };
    }

    /// <summary>The patch that a plan asks for. Its arc is cut into quarter turns at most, with enough nodes for its last term.</summary>
    public static PatchLayout HighOrder(DataScale scale, int wedge, CornerPlan corner, double accuracy, int enrichment)
    {
        var (fan, cutoff) = (Traits.Of(scale.Geometry, scale.Geometry.Wedges[wedge]).Fan, corner.Cutoff + enrichment);
        var patch = Patches.On(scale, wedge, corner, accuracy, Terms(fan, corner.Cutoff) + enrichment, cutoff);
        var (counts, bases, angles) = (new int[fan.Count], new Basis[fan.Count], new double[fan.Count][]);
        for (var s = 0; s < counts.Length; s++)
        {
            var (joints, sweep, parts) = (patch.Outline.Joints(s), 0.0, 1);
            for (var i = 1; i < joints.Length; i++)
                sweep = Math.Max(sweep, patch.Outline.Sweep(s, joints[i - 1], joints[i]));
            var hasBranch = patch.Traits.Frames[s].Aspect > 1 && !corner.IsRegular;
            while (Order(sweep / parts, hasBranch) > Basis.MaxOrder - 2)
                parts++;
            (angles[s], bases[s]) = (Divided(joints, parts), Basis.Gauss(Order(sweep / parts, hasBranch)));
            counts[s] = angles[s].Length - 1;
        }
        return new(patch, counts, bases) { Angles = angles };

        int Order(double sweep, bool hasBranch)
        {
            var depth = -Math.Log(CornerPlan.Ratio); // how far off the arc, in radians, u may be singular
            var forSolution = cutoff * depth / Math.Asinh(2 * depth / sweep);
            if (hasBranch)
                forSolution = Math.Max(forSolution, Branch(corner, accuracy) / Math.Asinh(2 / sweep) + enrichment);
            var forLastTerm = patch.Modes[^1].Exponent * sweep / 2 + 2;
            var forQuadrature = Math.Max(Grading.MinOrder, -Math.Log(accuracy / 100) / (2 * Math.Log(9 / sweep)));
            return (int)Math.Ceiling(Math.Max(Math.Max(forSolution, forLastTerm), forQuadrature + enrichment));
        }
    }

    /// <summary>The offset from the corner of the i-th joint of a sector's arc, counter-clockwise from its first side.</summary>
    public Point Joint(int sector, int i) => Patch.Outline.OnRim(sector, Angles[sector][i]);

    /// <summary>The angle from that joint to the next.</summary>
    public double Sweep(int sector, int i) => Angles[sector][i + 1] - Angles[sector][i];

    /// <summary>
    /// In an anisotropic material Z vanishes just off the rim, at a complex angle, where a rough term has a branch point.
    /// This is the logarithm of that term's size over the accuracy.
    /// </summary>
    private static double Branch(CornerPlan corner, double accuracy) =>
        corner.Roughness * Math.Log(corner.Fall) - Math.Log(accuracy);

    /// <summary>About how many terms lie below a cut-off. A narrow wedge has few, and enriching it must still add some.</summary>
    private static int Terms(Fan fan, double cutoff) =>
        Math.Max(fan.Count + 1, (int)(cutoff * fan.TotalAngle / Math.PI + fan.FreeEnds / 2.0));

    /// <summary>The joints, with each gap cut into this many equal parts.</summary>
    private static double[] Divided(double[] joints, int parts)
    {
        var angles = new double[(joints.Length - 1) * parts + 1];
        for (var i = 0; i < angles.Length; i++)
            angles[i] =
                joints[i / parts]
                + (i % parts == 0 ? 0 : (joints[i / parts + 1] - joints[i / parts]) * (i % parts) / parts);
        return angles;
    }
}
