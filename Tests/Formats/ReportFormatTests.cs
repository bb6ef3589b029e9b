using System.Globalization;
using System.Text.Json.Nodes;
using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;
using static HybridBem.Tests.ProblemFiles;

namespace HybridBem.Tests;

public class ReportFormatTests
{
    private const string Hostile = "=a\"b\\\e[2J\u202E<x>\n😀";

    /// <summary>u jumps at both ends of the lid, so the lid's flux and the gradient at its ends are infinite.</summary>
    private static readonly Report Jump = Success(
        Bem.Solve(
            Problem.Of(
                Shape.Polyline((0, 1), (1, 1)).Value(1).Named(Hostile),
                Shape.Polyline((0, 1), (0, 0), (1, 0), (1, 1)).Value(0)
            ) with
            {
                Title = Hostile,
                Probes = [(0, 1), (0.5, 0.5)],
            }
        )
    );

    [Fact]
    public void Json_keeps_names_and_has_null_for_what_is_infinite()
    {
        var line = Abroad(() => ReportJson.Write(Jump, 0.5));
        var result = JsonNode.Parse(line)!;

        Assert.DoesNotContain(line, c => c is < ' ' or > '~');
        Assert.Equal(new(Hostile, null), Assert.Single(result["flux"]!.AsObject()));
        Assert.Null(result["probes"]![0]!["gradient"]);
        Assert.Equal(Jump.Probes[1].Value, (double)result["probes"]![1]!["value"]!);
        Assert.Equal(0.5, (double)result["seconds"]!);
    }

    [Fact]
    public void A_corner_s_json_is_enough_to_sum_its_series()
    {
        var report = Solved("motz.json");
        var corner = JsonNode.Parse(ReportJson.Write(report))!["corners"]!
            .AsArray()
            .Single(c => c!["at"]!.ToJsonString() == "[1,0]")!;
        var (r, theta) = (0.1, (double)corner["angle"]! / 3);
        var at =
            new Point(1, 0)
            + Point.Polar(r, (double)corner["direction"]! + ((bool)corner["clockwise"]! ? -theta : theta));
        var terms = corner["exponents"]!
            .AsArray()
            .GetValues<double>()
            .Zip(corner["coefficients"]!.AsArray().GetValues<double>(), (mu, a) =>
                a * Math.Pow(r, mu) * Math.Cos(mu * theta)
            );
        Assert.Equal(Success(Field.Of(report.Solution).At(at)).Value, 500 + terms.Sum(), 1e-5);
    }

    [Fact]
    public void The_table_keeps_names_harmless_and_says_infinite()
    {
        var text = Abroad(() => ReportText.Write(Jump));
        Assert.DoesNotContain(text, c => c is '\e' or '\u202E');
        Assert.Matches("<x> 😀 +infinite\n", text);
        Assert.Matches(@"\(0.5, 0.5\) +0\.250000", text);
    }

    [Theory]
    [InlineData(1e-3)]
    [InlineData(1e-7)]
    [InlineData(1e-12)]
    public void The_table_s_digits_are_right_and_follow_the_tolerance(double tolerance)
    {
        var text = ReportText.Write(Success(Bem.Solve(Motz.Problem with { Tolerance = tolerance })));
        var flux = text.Split('\n').Single(line => line.StartsWith("drive", StringComparison.Ordinal)).Split(' ')[^1];
        var unit = Math.Pow(10, "340.".Length - Math.Max(4, flux.Length));

        Assert.Equal(Motz.Flux, double.Parse(flux, CultureInfo.InvariantCulture), unit);
        Assert.InRange(unit / Motz.Flux, 1e-5 * tolerance, 20 * tolerance);
        Assert.Matches(@"Leading terms\n\(0, 0\) +180 +401[.\d]* r\^0.5 \+ 8[.\d]+ r\^1.5 .*\n$", text);
    }

    [Fact]
    public void The_table_counts_the_corners_that_it_leaves_out() =>
        Assert.EndsWith("\nand 2 more\n", ReportText.Write(Solved("pinwheel.json")));

    [Fact]
    public void A_fixed_mesh_has_six_digits_and_no_verdict()
    {
        var report = Solved("motz-paper.json");
        Assert.Matches(@"no error estimate(.|\n)*drive +340\.3\d\d\n", ReportText.Write(report));
        Assert.Contains("\"converged\":null,\"estimatedError\":null", ReportJson.Write(report));
    }

    [Theory]
    [InlineData(1.0, 1e-5, "1.0000")]
    [InlineData(0.99999, 1e-4, "1.000")]
    [InlineData(-123456.0, 100, "-1.23e5")]
    [InlineData(3e-9, 1e-8, "0")]
    [InlineData(7e-8, 1e-8, "1e-7")]
    public void A_number_stops_at_its_error(double value, double error, string expected) =>
        Assert.Equal(expected, new Digits(1e-3).Of(value, 1e3 * error));

    [Property]
    public Property Rounding_adds_at_most_ten_times_the_error() =>
        Prop.ForAll(
            Gen.Choose(-999_999, 999_999).ToArbitrary(),
            Gen.Choose(-100, 100).ToArbitrary(),
            Gen.Choose(20, 130).ToArbitrary(),
            (mantissa, power, accuracy) =>
            {
                var (scale, estimate) = (Math.Pow(10, power), Math.Pow(10, -accuracy / 10.0));
                var value = scale * Math.Pow(mantissa / 1e6, 5);
                var printed = double.Parse(new Digits(estimate).Of(value, scale), CultureInfo.InvariantCulture);
                return Math.Abs(printed - value) <= 10 * estimate * scale;
            }
        );

    [Fact]
    public void A_grid_has_the_field_inside_and_nothing_outside()
    {
        var disc = Success(Bem.Solve(Problem.Of(Shape.Circle((0, 0), 1).Value("x*y")))).Solution;
        var rows = Success(Tables.Grid(disc, 9, 5))
            .Rows.Select(row => row.Select(cell => cell.Number ?? double.NaN).ToArray())
            .ToList();

        Assert.Equal(45, rows.Count);
        Assert.All(rows, row =>
        {
            var (x, y) = (row[0], row[1]);
            double[] exact = x * x + y * y < 1.001 ? [x * y, y, x] : [double.NaN, double.NaN, double.NaN];
            Assert.Equal(exact, row[2..], (a, b) => a.Equals(b) || Math.Abs(a - b) < 1e-6);
        });
        Assert.Equal(FaultKind.Limit, Assert.Single(FaultsOf(Tables.Grid(disc, 100_000, 100_000))).Kind);
    }

    [Fact]
    public void Boundary_values_keep_a_name_from_being_a_formula() =>
        Assert.StartsWith(
            "boundary,name,side,distance,x,y,u,flux\r\n1,\"'=a\"\"b",
            Tables.Boundary(Jump.Solution).ToCsv()
        );

    private static Report Solved(string example) =>
        Success(ProblemJson.Parse(Example(example)).Bind(problem => Bem.Solve(problem)));
}
