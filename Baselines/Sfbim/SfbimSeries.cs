namespace HybridBem;

/// <summary>
/// The harmonic terms W_l = (r / Reach)^μ_l f(μ_l θ) that meet the homogeneous conditions on a corner's two sides.
/// Positions are given by r and by φ, the angle from the side that leaves the corner, counter-clockwise.
/// </summary>
internal sealed record SfbimSeries(double Angle, bool LeavingHeld, bool ArrivingHeld, double Reach, int Terms)
{
    /// <summary>μ_l, with l from 0.</summary>
    public double Exponent(int l) => (l + (LeavingHeld ? 0.5 : 0) + (ArrivingHeld ? 0.5 : 0)) * Math.PI / Angle;

    /// <summary>W_l at a node, and its slope along the node's normal.</summary>
    public (double Value, double Slope) Term(int l, SfbimNode node)
    {
        var (mu, mirrored) = (Exponent(l), LeavingHeld && !ArrivingHeld);
        var (sin, cos) = Math.SinCos(mu * (mirrored ? Angle - node.Phi : node.Phi));
        var (f, turning) = LeavingHeld && ArrivingHeld ? (sin, cos) : (cos, mirrored ? sin : -sin);
        var size = Math.Pow(node.R / Reach, mu);
        return (size * f, mu * size / node.R * (f * node.Normal.X + turning * node.Normal.Y));
    }
}
