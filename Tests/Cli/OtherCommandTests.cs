using System.Xml.Linq;

namespace HybridBem.Tests;

/// <summary>section, convert and draw, and other programs' files on the command line.</summary>
public sealed class OtherCommandTests : Desk
{
    /// <summary>A 2 × 1 plate whose outline misses by 0.001, and a centre line on another layer.</summary>
    private const string Plate =
        "0 LWPOLYLINE 8 rim 10 0 20 0 10 2 20 0 10 2 20 1 10 0 20 1 10 0 20 0.001 0 LINE 8 axis 10 -1 20 0.5 11 3 21 0.5";

    private static readonly string CoaxFile = Repository.PathOf("Examples", "Imports", "coax.fee");

    /// <summary>Its core is coated out to twice its radius, and the shield is at four times.</summary>
    [Fact]
    public void An_imported_line_has_its_impedance_before_and_after_converting()
    {
        var converted = Saved("coax.json", Run("convert", CoaxFile).Output);
        var impedance = 376.730313412 / Math.Tau * Math.Log(2) * Math.Sqrt(2 * (1 + 1 / 2.1));

        Assert.All(Run("solve", CoaxFile, converted, "--line", "--json").Lines, result =>
            Assert.Equal(impedance, (double)result["line"]!["impedance"]![0]![0]!, 1e-6)
        );
        Assert.Contains("Flux (C)", Run("solve", converted).Output);
    }

    [Fact]
    public void A_drawing_s_layer_and_snap_can_be_given()
    {
        File.WriteAllBytes(At("plate.dxf"), DxfSample.Text(DxfSample.Pairs(Plate)));
        var file = Saved(
            "plate.json",
            """{"solids": [{"dxf": {"file": "plate.dxf", "layer": "rim"}}], "snap": 0.002}"""
        );

        Assert.Contains("layer among \"axis\", \"rim\"", Run("section", At("plate.dxf")).Error);
        Assert.Contains("give a snap", Run("section", At("plate.dxf"), "--layer", "rim").Error);
        Assert.All(
            [
                Run("section", At("plate.dxf"), "--layer", "RIM", "--snap", "0.002", "--json"),
                Run("section", file, "--json"),
            ],
            run =>
            {
                Assert.Equal(2, (double)run.Lines[0]["area"]!, 0.002);
                Assert.Contains("were joined", run.Error);
            }
        );
        Assert.Contains("are for a DXF drawing", Run("section", file, "--layer", "rim").Error);
    }

    [Fact]
    public void Standard_input_names_no_file_unless_that_is_allowed()
    {
        var link = Repository.PathOf("Examples", "Imports", "link.dxf").Replace('\\', '/');
        var text = $$$"""{"solids": [{"dxf": {"file": "{{{link}}}", "layer": "outline"}}]}""";

        Assert.Contains("--allow-files", Feed(text, "section", "-").Error);
        Assert.Equal(0, Feed(text, "draw", "-", "--allow-files").Status);
    }

    /// <summary>A half disc's centroid is at 4/3π, and its shear centre at 8/5π.</summary>
    [Fact]
    public void A_section_s_picture_marks_its_centres()
    {
        const string HalfDisc = """
            {"boundaries": [{"arc": {"from": [1, 0], "to": [-1, 0], "degrees": 180}}, {"points": [[-1, 0], [1, 0]]}]}
            """;
        var run = Feed(HalfDisc, "section", "-", "--stress-svg", At("stress.svg"));

        Assert.Matches(@"Torsion constant J +0\.297556", run.Output);
        Assert.Contains("centroidat (0, 0.424)shear centreat (0, 0.509)", XDocument.Load(At("stress.svg")).Root!.Value);
    }

    [Theory]
    [InlineData("""{"boundaries": [{"circle": {"center": [0, 0], "radius": 1}}]}""", "no condition")]
    [InlineData("""{"solids": [{"rectangle": [[0, 0], [2, 1]]}]}""", "no condition")]
    [InlineData("""{"solids": [{"rectangle": [[0, 0], [2, 1]]}], "outside": {"flux": 0}}""", "flux given")]
    public void A_drawing_shows_only_the_conditions_that_it_has(string file, string legend) =>
        Assert.EndsWith("1" + legend, XDocument.Parse(Feed(file, "draw", "-").Output).Root!.Value);

    [Fact]
    public void A_body_of_revolution_is_no_line() =>
        Assert.Contains("body of revolution", Run("solve", Example("sessile-drop"), "--line").Error);
}
