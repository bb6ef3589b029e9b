using FsCheck;
using FsCheck.Fluent;

namespace HybridBem.Tests;

/// <summary>Generators that shrink, for the properties of the numerical stages.</summary>
internal static class Any
{
    /// <summary>A tolerance that shrinks towards the loosest.</summary>
    public static Arbitrary<double> Tolerance { get; } = OneOf(1e-4, 1e-7, 1e-10);

    /// <summary>A polygon that a coarse fixed mesh can resolve, with a value given on at least one side.</summary>
    public static Arbitrary<Polygon> Polygon { get; } =
        Arb.From(Seeds.Select(seed => Tests.Polygon.Random(new(seed), 3, 7, 25, 0.08)).Where(IsPlump), polygon =>
            polygon
                .Indices.Where(_ => polygon.Count > 3)
                .Select(dropped => polygon.Without(i => i == dropped))
                .Where(IsPlump)
        );

    private static Gen<int> Seeds => Gen.Choose(0, 1_000_000);

    public static Arbitrary<Specimen> Specimen(Oracle oracle) =>
        Arb.From(Seeds.Select(seed => Tests.Specimen.Of(oracle, seed)), specimen => specimen.Simpler());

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

    private static bool IsPlump(Polygon polygon) => polygon.IsSound(25, 0.08) && polygon.HasValue.Contains(true);
}
