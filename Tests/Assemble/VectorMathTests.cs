using System.Numerics;
using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;

namespace HybridBem.Tests;

public class VectorMathTests
{
    private const double FewUlps = 1e-15;

    [Property(MaxTest = 500)]
    public Property Log_is_Maths_at_every_size() =>
        Prop.ForAll(Any.Between(-300, 300), Any.Between(0.5, 2), (power, factor) =>
        {
            Agree(lane => (factor + lane) * Math.Pow(10, power), VectorMath.Log, Math.Log);
            Agree(lane => 1 + (factor - 1) * Math.Pow(0.03, lane), VectorMath.Log, Math.Log);
        });

    [Property(MaxTest = 500)]
    public Property Log1P_keeps_the_digits_of_a_small_argument() =>
        Prop.ForAll(Any.Between(-30, 0), Any.Between(-0.99, 9), (power, factor) =>
            Agree(lane => factor * Math.Pow(10, power - lane), VectorMath.Log1P, x => 2 * Math.Atanh(x / (2 + x)), 4)
        );

    [Property(MaxTest = 500)]
    public Property Argument_is_Atan2_all_the_way_round() =>
        Prop.ForAll(Any.Between(-100, 100), Any.Between(-Math.PI, Math.PI), (power, angle) =>
        {
            var (x, y) = Point.Polar(Math.Pow(10, power), angle);
            Agree(
                lane => y * Math.Pow(0.1, lane),
                ys => VectorMath.Argument(new(new(x), ys)),
                each => Math.Atan2(each, x)
            );
        });

    [
        Theory,
        InlineData(0, 0),
        InlineData(1, 0),
        InlineData(-1, 0),
        InlineData(0, 1),
        InlineData(0, -1),
        InlineData(-1, -1)
    ]
    public void Argument_is_Atan2_on_the_axes_and_diagonals(double x, double y) =>
        Assert.Equal(Math.Atan2(y, x), VectorMath.Argument(Lanes.Of((x, y)))[0]);

    private static void Agree(
        Func<int, double> input,
        Func<Vector<double>, Vector<double>> ours,
        Func<double, double> theirs,
        double slack = 1
    )
    {
        double[] inputs = [.. Enumerable.Range(0, Lanes.Count).Select(input)];
        var found = ours(new(inputs));
        foreach (var (lane, x) in inputs.Index())
            Expect.Near(theirs(x), found[lane], slack * FewUlps * Math.Abs(theirs(x)), $"The function of {x}");
    }
}
