using System.Text;
using LanguageExt;
using static HybridBem.Tests.Imported;

namespace HybridBem.Tests;

public class FasterCapTests
{
    private const double Epsilon = 8.8541878128e-12;

    private static readonly (string, string) Strip = ("strip", "0 a strip\nS a 0 0 1 0");
    private static readonly (string, string) Square = (
        "square",
        "0\nS a -1 -1 1 -1\nS a 1 -1 1 1\nS a 1 1 -1 1\nS a -1 1 -1 -1\n"
    );

    [Fact]
    public void Coplanar_strips_have_their_capacitance_in_farads_per_metre()
    {
        // Their modulus is 1/√2, at which the two elliptic integrals are equal.
        var (inner, outer) = (Math.Sqrt(0.5), 1.0);
        var read = List(
            $"C pair 3 0 0",
            ("pair", FormattableString.Invariant($"0\nS a {inner} 0 {outer} 0\nS b {-inner} 0 {-outer} 0"))
        );
        Agrees(3 * Epsilon, read.SolvedAt().Matrix[0, 0]);
        Assert.Equal("F/m", read.Ok().Units!.Matrix);
        Assert.Equal<string>(["g1_a"], read.Ok().Terminals);
    }

    [Theory]
    [InlineData("D sides 2 6 0 0 0 5")]
    [InlineData("D sides 6 2 0 0 0 5 -")]
    [InlineData("D sides 6 2 0 0 0 -5")]
    [InlineData("D lowered 2 6 0 9 0 5")]
    [InlineData("D own 2 6 0 0 0 -5")]
    public void An_interface_in_a_plane_of_symmetry_gives_the_mean_permittivity(string divide)
    {
        (string, string)[] files =
        [
            Square,
            ("shield", Square.Item2.Replace('1', '2')),
            ("sides", "0\nS d -2 0 -1 0\nS d 2 0 1 0"),
            ("lowered", "0\nS d -2 -9 -1 -9\nS d 2 -9 1 -9"),
            ("own", "0\nS d -2 0 -1 0 0 1\nS d 2 0 1 0 0 1"),
        ];
        var read = List($"C square 2 0 0\nC shield 2 0 0\n{divide}", files);

        // The square coax of sides 1 and 2, by conformal mapping.
        Agrees(4 * 10.23409256937 * Epsilon, read.SolvedAt().Matrix[0, 0]);
        Assert.Equal(2, read.Ok().Regions.Length);
        Assert.All(read.Ok().Regions, region => Agrees(region.At!.Value.Y > 0 ? 2 : 6, region.Conductivity / Epsilon));
        read.Warns("has the permittivity 2", "6, which holds");
    }

    [Theory]
    [InlineData("C strip 1 0 0\nC strip 1 0 1\nC strip 1 0 2", "g1_a g2_a")]
    [InlineData("C strip 1 0 0 +\n* between\nC strip 1 0 1\nC strip 1 0 2", "g1_a")]
    [InlineData("C strip 1 0 0+\nC two 1 0 1\nS z 0 9 1 9", "g1_a g1_b")]
    [InlineData("S z 0 9 1 9\nC nest 1 0 1\nC strip 1 0 0", "z g1_1_a g1_2_a")]
    [InlineData("S x 0 0 1 0\nS y 0 1 1 1\nS z 0 2 1 2\nN x first", "first y")]
    [InlineData("S x 0 0 1 0\nS y 0 1 1 1\nS z 0 2 1 2\nN x z", "y")]
    [InlineData("C strip 1 0 0\nC own 1 0 1\nS z 0 9 1 9\nfile own\nS b 0 0 1 0\nFile strip\nS c 0 0 1 0", "g1_c g2_b")]
    [InlineData("C ..\\parts\\s 1 - j 0 0 0\nC strip 1 0 1", "g1_a")]
    public void Conductors_are_named_and_ordered_as_FasterCap_does(string lines, string terminals) =>
        Assert.Equal(
            terminals.Split(' '),
            List(
                    lines,
                    Strip,
                    ("../parts/s", Strip.Item2),
                    ("two", "0\nS a 0 0 1 0\nS b 0 1 1 1"),
                    ("nest", "0\nC strip 1 0 0\nC strip 1 0 1")
                )
                .Ok()
                .Terminals
        );

    [Fact]
    public void An_open_substrate_is_closed_above_the_ends_of_its_ground()
    {
        var read = Read("microstrip.LST", Example("microstrip.lst"));
        var drawn = new Problem([
            Shape.Rectangle((-0.15, 0.2), (0.15, 0.235)).Value(1).Named("trace"),
            Shape.Polyline((-4, 0), (4, 0)).Value(0),
            Shape.Polyline((-4, 0), (-4, 0.2), (-0.15, 0.2)).Interface(),
            Shape.Polyline((4, 0), (4, 0.2), (0.15, 0.2)).Interface(),
        ])
        {
            Regions = [Region.Unbounded(), new((0, 0.1), 4.3)],
            Promise = Promise.Totals,
        };
        Agrees(Epsilon * drawn.Solved().Flux["trace"], read.SolvedAt().Matrix[0, 0]);
        read.Warns("line 19", "closed", "(-4, 0) to (-4, 0.2)");
    }

    [Fact]
    public void Beyond_closed_layers_the_top_one_goes_on()
    {
        var problem = List("C strip 2 0 0\nC strip 7 0 2\nD strip 7 2 0 1 0 9", Strip).Ok();
        Assert.Equal(
            [(true, 7), (false, 2)],
            problem.Regions.Select(r => (r.At is null, Math.Round(r.Conductivity / Epsilon)))
        );
        Assert.Equal(2, Geometry.Of(problem).Ok().Faces.Length);
    }

    [Fact]
    public void A_loop_that_stops_short_is_joined_but_a_thin_gap_is_kept()
    {
        var read = List(
            "C loop 1 0 0\nC strip 1 0 5",
            Strip,
            ("loop", Square.Item2.Replace("1 -1 -1\n", "1 -1 -0.999\n"))
        );
        read.Warns("joined", "0.001");
        Assert.Equal(List("C square 1 0 0\nC strip 1 0 5", Strip, Square).Ok(), read.Ok());
        Assert.Empty(List("C strip 1 0 0\nC strip 1 0 1e-7", Strip).Ok().Warnings);
    }

    [Theory]
    [InlineData("c strip 1 0 5", "column 1")]
    [InlineData(" C strip 1 0 5", "column 1")]
    [InlineData("D strip 4 4.001 0 5 0 0", "skipped the interface")]
    [InlineData("S a 3 3 3 3", "no length")]
    [InlineData("N b c", "renaming")]
    public void What_is_skipped_is_told(string line, string words) =>
        List($"C strip 1 0 0\nC strip 1 0 1\n{line}", Strip).Warns("line 4", words);

    [Theory]
    [InlineData("C strip 4-j3e6 0 1", "line 3", "lossy")]
    [InlineData("C strip 4 + j 3e6 0 1", "line 3", "complex")]
    [InlineData("C strip 1 0", "line 3", "cut short")]
    [InlineData("C strip 0 0 1", "line 3", "permittivity")]
    [InlineData("C absent 1 0 1", "line 3", "absent")]
    [InlineData("C self 1 0 1", "line 2 of \"self\"", "cycle")]
    [InlineData("C strip 1 0.5 0", "from line 3", "overlaps")]
    [InlineData("C strip 1 1 0", "from line 3", "touches")]
    [InlineData("C strip 2 0 1", "from line 3", "two permittivities")]
    [InlineData("C strip 1 0 1\nD strip 1 2 5 5 0 0", "from line 4", "(5, 5) meets nothing")]
    [InlineData("C strip 1 0 1\nD strip 1 2 0 5 9 5", "from line 4", "in line")]
    [InlineData("Q a 0 0 0 1 0 0 1 1 0 0 1 0", "line 3", "3-D")]
    [InlineData("", "only one", "conductor")]
    public void A_mistake_is_refused_with_its_line(string lines, string place, string word) =>
        List($"C strip 1 0 0\n{lines}", Strip, ("self", "0\nC self 1 0 1")).IsRefused(place, word);

    [Fact]
    public void A_list_reads_no_file_unless_the_caller_allows_it()
    {
        ProblemFile.Read("a.lst", Encoding.UTF8.GetBytes("* 2D\nC strip 1 0 0")).IsRefused("may read no other file");
        Read("a.lst", "* a cube\nC cube 1 0 0 0").IsRefused("line 1", "3-D");
    }

    [Theory]
    [InlineData("S a 0 0 1 0", "50000")]
    [InlineData("N a b", "2000000")]
    public void Includes_that_multiply_stop_at_a_limit(string last, string limit)
    {
        var doubling = Enumerable.Range(0, 40).Select(i => $"File {i}\nC {i + 1} 1 0 0 +\nC {i + 1} 1 0 1 +\n");
        List($"C 0 1 0 0\n{string.Concat(doubling)}File 40\n{last}").IsRefused("limit", limit);
    }

    private static Fin<Problem> List(string lines, params (string, string)[] files) =>
        Read("a.lst", $"* 2D\n{lines}", files);
}
