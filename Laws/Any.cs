using FsCheck;
using FsCheck.Fluent;

namespace HybridBem;

/// <summary>FsCheck generators. Each has a shrinker, and what it shrinks to is as valid as what it generates.</summary>
public static class Any
{
    /// <summary>A tolerance of 1e-4, 1e-7 or 1e-10, which shrinks towards the loosest.</summary>
    public static Arbitrary<double> Tolerance { get; } = OneOf(1e-4, 1e-7, 1e-10);

    /// <summary>
    /// A polygon about the origin that a coarse fixed mesh can resolve, convex or not, with a value given on at least one
    /// side. It shrinks by losing corners.
    /// </summary>
    public static Arbitrary<Polygon> Polygon { get; } =
        Arb.From(Seeds.Select(seed => HybridBem.Polygon.Plump(new(seed))).Where(IsWellPosed), polygon =>
            polygon
                .Indices.Where(_ => polygon.Count > 3)
                .Select(dropped => polygon.Without(i => i == dropped))
                .Where(IsWellPosed)
        );

    internal static Gen<int> Seeds => Gen.Choose(0, 1_000_000);

    /// <summary>
    /// A problem with its mesh: an outline of three to ten sides, on which values and fluxes are given. It shrinks by losing
    /// features, corners, elements and digits.
    /// </summary>
    /// <param name="always">What every sample has, and keeps as it shrinks.</param>
    /// <param name="sometimes">What about a third of them have, each, where it goes with the rest.</param>
    /// <exception cref="ArgumentException">A fixed mesh is to go with anisotropy or an axis, which it can't treat.</exception>
    public static Arbitrary<Sample> Sample(Having always, Having sometimes = Having.Nothing) =>
        Sketching.CanCombine(always)
            ? Arb.From(Seeds.Select(seed => new Sample(Sketching.Draw(new(seed), always, sometimes))), sample =>
                (sample.Sketch is { } sketch ? Shrinking.Simpler(sketch, always) : []).Select(simpler => new Sample(
                    simpler
                ))
            )
            : throw new ArgumentException(
                "A fixed mesh can't treat anisotropy or a body of revolution.",
                nameof(always)
            );

    /// <summary>A sample with any mix of features: what the <see cref="Laws"/> draw unless they are told otherwise.</summary>
    public static Arbitrary<Sample> Sample() => Sample(Having.Nothing, sometimes: Having.Everything);

    /// <summary>One of some values, which shrinks to those before it.</summary>
    public static Arbitrary<T> OneOf<T>(params T[] values) =>
        Arb.From(Gen.Elements(values), value => values.Take(Array.IndexOf(values, value)));

    /// <summary>A number in a range, which shrinks to one with fewer decimals.</summary>
    public static Arbitrary<double> Between(double low, double high) =>
        Arb.From(Seeds.Select(k => low + (high - low) * k / 1e6), x =>
            Enumerable
                .Range(0, 4)
                .Select(n => Math.Round(x, n))
                .TakeWhile(y => y != x)
                .Where(y => y >= low && y <= high)
        );

    private static bool IsWellPosed(Polygon polygon) => polygon.IsPlump && polygon.HasValue.Contains(true);
}
