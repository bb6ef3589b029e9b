using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;
using MathNet.Numerics;

namespace HybridBem.Tests;

/// <summary>The terms of a patch's series, in a wedge at any angle and with any two conditions.</summary>
public class SeriesTests
{
    private const double Radius = 0.05;
    private const int Terms = 4;

    [Property(MaxTest = 40)]
    public Property The_exponents_are_those_of_the_wedge() =>
        OnAnyWedge(
            (patch, conditions, angle) =>
            {
                var first = conditions switch
                {
                    "DD" => 1,
                    "NN" => 0,
                    _ => 0.5,
                };
                Expect.Near(
                    Enumerable.Range(0, Terms).Select(l => (first + l) * Math.PI / angle),
                    patch.Exponents,
                    1e-13
                );
            }
        );

    [Property(MaxTest = 40)]
    public Property Each_term_is_harmonic() =>
        OnAnyWedge(
            (patch, _, angle) =>
            {
                // A harmonic function is its own mean on a circle.
                var (center, radius) = (Point.Polar(0.9, 0.4 * angle), 0.1 * Math.Min(angle, 1));
                for (var l = 0; l < Terms; l++)
                    Expect.Near(
                        patch.Term(l, center),
                        Enumerable
                            .Range(0, 32)
                            .Average(k => patch.Term(l, center + Point.Polar(radius, k * Math.Tau / 32))),
                        1e-12
                    );
            }
        );

    [Property(MaxTest = 40)]
    public Property Each_term_meets_its_two_conditions() =>
        OnAnyWedge(
            (patch, conditions, angle) =>
            {
                for (var l = 0; l < Terms; l++)
                    foreach (var (condition, side) in conditions.Zip([0, angle]))
                    {
                        Expect.Near(
                            0,
                            condition == 'D' ? patch.Term(l, Point.Polar(1, side)) : angle * Slope(patch, l, 1, side),
                            1e-6
                        );
                        Assert.True(
                            Math.Abs(
                                condition == 'N'
                                    ? patch.Term(l, Point.Polar(1, side))
                                    : angle * Slope(patch, l, 1, side)
                            ) > 0.99
                        );
                    }
            }
        );

    [Property(MaxTest = 40)]
    public Property The_terms_are_orthogonal_on_the_arc() =>
        OnAnyWedge(
            (patch, _, angle) =>
            {
                for (var l = 0; l < Terms; l++)
                for (var k = 0; k <= l; k++)
                    Expect.Near(
                        k != l ? 0
                            : patch.Exponents[l] == 0 ? angle
                            : angle / 2,
                        Integrate.GaussLegendre(
                            t => patch.Term(l, Point.Polar(1, t)) * patch.Term(k, Point.Polar(1, t)),
                            0,
                            angle,
                            32
                        ),
                        1e-12
                    );
            }
        );

    [Property(MaxTest = 40)]
    public Property K_is_the_integral_of_the_terms_flux() =>
        OnAnyWedge(
            (patch, conditions, angle) =>
            {
                // The flux into the wedge, integrated over s, where r = R s^(1/μ) takes the singularity out.
                var (side, inwards) = conditions == "DN" ? (0, 1) : (angle, -1);
                foreach (var (l, mu) in patch.Exponents.Index().Where(term => term.Item > 0))
                {
                    var flux = Integrate.GaussLegendre(
                        s => inwards * Slope(patch, l, Radius * Math.Pow(s, 1 / mu), side) / (mu * s),
                        0,
                        1,
                        4
                    );
                    Expect.Near(flux, Fluxes.TermWeights(patch)[l], 1e-7 * Math.Pow(Radius, mu));
                }
            }
        );

    [Property(MaxTest = 20)]
    public Property K_on_the_Motz_wedge_is_the_papers() => Prop.ForAll(Any.Between(0.01, 0.9), radius =>
        {
            var mesh = (
                Motz.Problem with
                {
                    Mesh = new(ElementKind.Constant, 1) { Patches = [new((0, 0), radius, 8, 8)] },
                }
            ).Meshed();
            var expected = Enumerable
                .Range(1, 8)
                .Select(l => Math.Sin((2 * l - 1) * Math.PI / 2) * Math.Pow(radius, (2 * l - 1) / 2.0));
            Expect.Near(expected, Fluxes.TermWeights(mesh.Patches[0]), 1e-14);
        });

    private static Property OnAnyWedge(Action<SingularPatch, string, double> check) =>
        Prop.ForAll(Wedges.Conditions, Wedges.Degrees, (conditions, degrees) =>
        {
            var options = new MeshOptions(ElementKind.Constant, 1) { Patches = [new((0, 0), Radius, Terms, 8)] };
            var mesh = (Wedges.Of(conditions, degrees).ToProblem(_ => 0, _ => 0) with { Mesh = options }).Meshed();
            check(mesh.Patches[0], conditions, degrees * Polygon.Degree);
        });

    /// <summary>∂W/∂θ by a central difference.</summary>
    private static double Slope(SingularPatch patch, int l, double r, double angle)
    {
        var step = 1e-4 / (1 + patch.Exponents[l]);
        return (patch.Term(l, Point.Polar(r, angle + step)) - patch.Term(l, Point.Polar(r, angle - step))) / (2 * step);
    }
}
