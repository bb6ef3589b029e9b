using FsCheck;

namespace HybridBem.Tests;

/// <summary>Polygons with one corner of interest, at the origin.</summary>
internal static class Wedges
{
    public static Arbitrary<string> Conditions { get; } = Any.OneOf("DD", "NN", "ND", "DN");

    public static Arbitrary<double> Degrees { get; } = Any.Between(5, 355);

    /// <summary>A sector with chords for its arc, where u is given. The conditions are those at θ = 0 and at θ = Θ.</summary>
    public static Polygon Of(string conditions, double degrees)
    {
        var chords = (int)(degrees / 100) + 1;
        return Polygon.Of(
            conditions[0] + new string('D', chords) + conditions[1],
            [
                (0, 0),
                .. Enumerable.Range(0, chords + 1).Select(k => Point.Polar(1, degrees * Polygon.Degree * k / chords)),
            ]
        );
    }
}
