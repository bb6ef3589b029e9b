using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;

namespace HybridBem.Tests;

/// <summary>What a tolerance promises, on generated polygons with angles from 5° to 355°.</summary>
public class PromiseTests
{
    [Property(MaxTest = 40)]
    public Property A_manufactured_field_with_a_singular_term_is_recovered() => Holds(Oracle.Manufactured);

    [Property(MaxTest = 20)]
    public Property Swapping_the_conditions_of_a_quadrilateral_inverts_its_conductance() => Holds(Oracle.Reciprocal);

    [Property(MaxTest = 20)]
    public Property A_shape_that_a_quarter_turn_maps_onto_its_swap_has_conductance_1() => Holds(Oracle.QuarterTurn);

    [Property(MaxTest = 10)]
    public Property With_only_fluxes_given_u_has_mean_zero_on_the_boundary() =>
        Prop.ForAll(Any.Specimen(Oracle.Manufactured), Any.Tolerance, (specimen, tolerance) =>
            (specimen with { Polygon = Polygon.Of("N", specimen.Polygon.Corners) }).ToTrial().Holds(tolerance)
        );

    [Property(MaxTest = 15)]
    public Property The_unit_of_length_does_not_matter() =>
        Prop.ForAll(
            Any.Polygon,
            Any.OneOf(1e3, 1e-3, 1e9, 1e-9, 1e20, 1e-20),
            Any.Tolerance,
            (polygon, unit, tolerance) =>
                Oracles
                    .Manufactured(polygon.Map(p => unit * p), Harmonic.Wave(1, new(1 / unit, 0.5 / unit)))
                    .Holds(tolerance)
        );

    [Property(MaxTest = 10)]
    public Property A_shape_far_from_the_origin_keeps_its_digits() =>
        Prop.ForAll(Any.Polygon, Any.Tolerance, (polygon, tolerance) =>
        {
            var far = new Point(30, -20);
            Oracles.Manufactured(polygon.Map(p => p + far), Harmonic.Wave(1, new(1, 0.5), far)).Holds(tolerance);
        });

    /// <summary>The polygons of the long survey on which the field along a side is furthest above its estimate.</summary>
    [Theory, InlineData(9, 1e-4), InlineData(37, 1e-7), InlineData(132, 1e-10)]
    public void The_field_on_a_side_is_within_the_tolerance(int seed, double tolerance) =>
        Specimen.Of(seed).ToTrial().Holds(tolerance);

    [Fact]
    public void The_generator_reaches_both_ends_of_the_range_of_angles()
    {
        var polygons = Enumerable.Range(0, 200).Select(seed => Specimen.Of(seed).Polygon);
        var angles = polygons.SelectMany(p => p.Indices.Select(i => p.Angle(i) / Polygon.Degree)).ToArray();
        Assert.InRange(angles.Min(), 5, 6);
        Assert.InRange(angles.Max(), 354, 355);
    }

    private static Property Holds(Oracle oracle) =>
        Prop.ForAll(Any.Specimen(oracle), Any.Tolerance, (specimen, tolerance) => specimen.ToTrial().Holds(tolerance));
}
