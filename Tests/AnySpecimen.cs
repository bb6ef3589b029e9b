using FsCheck;
using FsCheck.Fluent;

namespace HybridBem.Tests;

/// <summary>Adds the promise run's hard polygons to the generators of <see cref="Any"/>.</summary>
internal static class AnySpecimen
{
    extension(Any)
    {
        public static Arbitrary<Specimen> Specimen(Oracle oracle) =>
            Arb.From(Any.Seeds.Select(seed => Tests.Specimen.Of(oracle, seed)), specimen => specimen.Simpler());
    }
}
