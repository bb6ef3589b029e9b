using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;

namespace HybridBem.Tests;

/// <summary>Properties of generated layouts of circles, triangles, strips and bows.</summary>
public class CrossSectionTests
{
    [Property(MaxTest = 6)]
    public Property The_matrix_is_symmetric_with_the_right_signs_and_rows_that_sum_to_zero() =>
        Prop.ForAll(CrossSection.All, Any.OneOf(false, true), Any.Tolerance, (section, isOpen, tolerance) =>
            section.Conductors(isOpen).Holds(report => Laws(report.Matrix), tolerance)
        );

    [Property(MaxTest = 6)]
    public Property So_it_is_with_two_materials() =>
        Prop.ForAll(CrossSection.All, CrossSection.Contrasts, (section, demand) =>
            section.Layered(demand.Contrast).Holds(report => Laws(report.Matrix), demand.Tolerance)
        );

    [Fact]
    public void The_matrix_has_ten_digits_at_a_contrast_of_a_million() =>
        CrossSection.WireAndBow.Layered(1e6).Holds(report => Laws(report.Matrix), 1e-10);

    [Fact]
    public void Kellers_duality_has_ten_digits_at_a_contrast_of_a_million() =>
        Keller(CrossSection.WireAndBow, 1e6).Holds(1e-10);

    [Property(MaxTest = 4)]
    public Property An_interface_between_equal_materials_changes_nothing() =>
        Prop.ForAll(CrossSection.All, Any.Tolerance, (section, tolerance) =>
            new Trial([section.Conductors(), section.Layered(1)], reports =>
                reports[0]
                    .Probes.Zip(reports[1].Probes, (a, b) => new Truth($"u at {a.At}", b.Value, a.Value, 2))
                    .Concat(
                        Entries(reports[0])
                            .Zip(Entries(reports[1]), (a, b) =>
                                new Truth("an entry", b, a, 2 * Entries(reports[0]).Max())
                            )
                    )
            ).Holds(tolerance)
        );

    [Property(MaxTest = 6)]
    public Property Kellers_duality_holds() =>
        Prop.ForAll(CrossSection.All, CrossSection.Contrasts, (section, demand) =>
            Keller(section, demand.Contrast).Holds(demand.Tolerance)
        );

    /// <summary>Thickness t adds about t ln(1/t) to the capacitance.</summary>
    [Property(MaxTest = 2)]
    public Property A_strip_is_the_limit_of_a_thin_rectangle() =>
        Prop.ForAll(Any.Between(0.2, 0.7), Any.Between(0, 3), (half, turn) =>
        {
            var strip = Capacitance(Shape.Polyline(At(-half, 0), At(half, 0)));
            Assert.InRange(Excess(1e-2), 1e-3, 0.1);
            Assert.InRange(Excess(1e-3) / Excess(1e-2), 0.1, 0.16);

            double Excess(double t) =>
                Capacitance(Shape.Polygon(At(-half, -t / 2), At(half, -t / 2), At(half, t / 2), At(-half, t / 2)))
                    / strip
                - 1;
            Point At(double x, double y) => new Point(x, y).Turned(turn);
        });

    [Property(MaxTest = 4)]
    public Property A_floating_conductor_is_at_the_potential_that_the_matrix_gives() =>
        Prop.ForAll(CrossSection.All, Any.Between(-2, 2), Any.Tolerance, (section, charge, tolerance) =>
        {
            var held = section.Conductors();
            var c = (held with { Tolerance = tolerance / 100 }).Solved().Matrix;
            var potential = (charge - c[1, 0]) / c[1, 1];
            (
                held with
                {
                    Boundaries = held.Boundaries.SetItem(1, section.Pieces[1].Shape.Floating("island", charge)),
                    Terminals = [],
                }
            ).Holds(
                report =>
                    [
                        new(
                            "the potential",
                            report.Floating["island"],
                            potential,
                            Math.Max(1, potential) - Math.Min(0, potential),
                            tolerance / 100
                        ),
                        new("the charge", report.Flux["island"], charge, report.Flux.Values.Max(Math.Abs)),
                    ],
                tolerance
            );
        });

    /// <summary>Swapping the box's conditions and inverting each k inverts the conductance. Cracks and floating strips swap too.</summary>
    private static Trial Keller(CrossSection section, double contrast)
    {
        return new Trial([Composite(false), Composite(true)], reports =>
            [new("the product of the conductances", reports[0].Flux["one"] * reports[1].Flux["one"], 1, 2)]
        );

        Problem Composite(bool isDual) =>
            new([
                .. Oracles.Quadrilateral(Oracles.Pinwheel((-1, -1)), isDual ? [1, 2, 3, 0] : [0, 1, 2, 3]).Boundaries,
                .. section.Pieces.Select(
                    (piece, i) =>
                        !piece.IsSlit ? piece.Shape.Interface()
                        : isDual ? piece.Shape.Floating($"piece {i}")
                        : piece.Shape.Flux(0)
                ),
            ])
            {
                Regions =
                [
                    new((0, 0)),
                    .. section
                        .Pieces.Where(piece => !piece.IsSlit)
                        .Select(piece => new Region(piece.At, isDual ? 1 / contrast : contrast)),
                ],
            };
    }

    private static double Capacitance(Shape shape) =>
        (Problem.Of(Shape.Rectangle((-1, -1), (1, 1)).Value(0), shape.Value(1).Named("core")) with { Tolerance = 1e-5 })
            .Solved()
            .Flux["core"];

    private static double[] Entries(Report report) => report.Matrix.Entries.ToArray();

    private static IEnumerable<Truth> Laws(Matrix c)
    {
        var largest = c.Entries.ToArray().Max();
        for (var i = 0; i < c.Rows; i++)
        {
            Assert.True(c[i, i] > 0);
            yield return new($"the sum of row {i}", Enumerable.Range(0, c.Rows).Sum(j => c[i, j]), 0, c.Rows * largest);
            for (var j = 0; j < i; j++)
            {
                yield return new($"entry {i}, {j}", c[i, j], c[j, i], 2 * largest);
                yield return new($"the positive part of entry {i}, {j}", Math.Max(0, c[i, j]), 0, largest);
            }
        }
    }
}
