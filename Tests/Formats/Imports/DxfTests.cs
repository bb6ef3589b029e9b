using System.Text;
using LanguageExt;
using static HybridBem.Tests.DxfSample;
using static HybridBem.Tests.Imported;

namespace HybridBem.Tests;

public class DxfTests
{
    private const string Disc = "0 CIRCLE 10 0 20 0 40 1 ";
    private const string Chord = "0 LINE 10 1 20 0 11 3 21 0 ";

    /// <summary>The upper half of the unit disc round (2, 0), with the base point (1, 0).</summary>
    private const string Dome = "0 BLOCK 2 DOME 10 1 20 0 " + Chord + "0 ARC 10 2 20 0 40 1 50 0 51 180 0 ENDBLK ";

    private const double Half = Math.PI / 2,
        Rise = 4 / (3 * Math.PI);

    [Theory]
    [InlineData(Chord + "0 ARC 10 2 20 0 40 1 50 -360 51 540", Half, 2, Rise)]
    [InlineData(Chord + "0 ARC 10 -2 20 0 40 1 50 0 51 180 230 -1", Half, 2, Rise)]
    [InlineData("0 ARC 10 2 20 3 40 1 50 0 51 360", Math.PI, 2, 3)]
    [InlineData("0 LWPOLYLINE 90 2 70 1 10 1 20 0 10 3 20 0 42 1", Half, 2, Rise)]
    [InlineData("0 LWPOLYLINE 90 3 70 1 10 1 20 0 42 1 10 3 20 0 10 1 20 0 230 -1", Half, -2, -Rise)]
    [InlineData(
        "0 POLYLINE 70 1 0 VERTEX 10 1 20 0 42 -1 0 VERTEX 10 9 20 9 70 16 0 VERTEX 10 3 20 0 0 SEQEND",
        Half,
        2,
        Rise
    )]
    [InlineData(Chord + "0 ELLIPSE 10 2 20 0 11 1 21 0 40 3 41 0 42 3.141592653589793", 3 * Half, 2, 3 * Rise)]
    [InlineData(
        Chord + "0 ELLIPSE 10 2 20 0 11 1 21 0 40 0.5 41 0 42 3.141592653589793 230 -1",
        Half / 2,
        2,
        -Rise / 2
    )]
    [InlineData("0 ELLIPSE 10 2 20 1 11 3 21 4 40 0.2 41 0 42 6.28318", 5 * Math.PI, 2, 1)]
    [InlineData(Chord + "0 SPLINE 71 2 40 0 40 0 40 0 40 1 40 1 40 1 10 1 20 0 10 2 20 2 10 3 20 0", 4.0 / 3, 2, 0.4)]
    [InlineData(Chord + "0 SPLINE 71 2 40 0 40 1 40 2 40 3 40 4 40 5 10 0 20 -2 10 2 20 2 10 4 20 -2", 4.0 / 3, 2, 0.4)]
    [InlineData("0 INSERT 2 DOME 10 5 20 5 50 90", Half, 5 - Rise, 6)]
    [InlineData("0 INSERT 2 dome 10 0 20 0 41 -2 42 2", 4 * Half, -2, 2 * Rise)]
    [InlineData("0 INSERT 2 DOME 10 0 20 0 41 2 42 -3", 6 * Half, 2, -3 * Rise)]
    [InlineData("0 INSERT 2 DOME 10 5 20 0 230 -1", Half, -6, Rise)]
    [InlineData("0 INSERT 2 DOME 10 0 20 0 41 2 42 2 50 90 70 3 71 2 44 5 45 -4", 24 * Half, 2 - 2 * Rise, 7)]
    [InlineData("0 INSERT 2 *U1 10 0 20 1 50 180", Half, -11, 1 - Rise)]
    [InlineData(Disc + "0 CIRCLE 10 0.5 20 0 40 0.25", Math.PI * 15 / 16, -1.0 / 30, 0)]
    public void Each_entity_draws_its_true_curve(string entities, double area, double x, double y)
    {
        var pairs = Pairs(entities, Dome + "0 BLOCK 2 *U1 0 INSERT 2 DOME 10 10 20 0 0 ENDBLK");
        var (found, centroid) = Measure(Dxf.Read(Text(pairs)).Ok().Shape);
        Expect.Near(area, found, 1e-7);
        Expect.Near(0, (centroid - (x, y)).Length, 1e-7);
    }

    [Fact]
    public void A_spline_with_weights_is_exact()
    {
        const string Quarter =
            "0 SPLINE 71 2 40 0 40 0 40 0 40 1 40 1 40 1 41 1 41 0.7071067811865476 41 1 10 1 20 0 10 1 20 1 10 0 20 1 "
            + "0 LWPOLYLINE 10 0 20 1 10 0 20 0 10 1 20 0";
        Expect.Near(Math.PI / 4, Measure(Read(Quarter).Ok().Shape).Area, 1e-8);
    }

    [Fact]
    public void Text_and_both_binary_forms_read_the_same()
    {
        var outline = Dxf.Read(Text(Plate)).Ok();
        Assert.Empty(outline.Warnings);
        Assert.Equal(outline, Dxf.Read(Binary(Plate, isR12: true)).Ok());
        Assert.Equal(outline, Dxf.Read(Binary(Plate, isR12: false)).Ok());
    }

    [Fact]
    public void A_drawing_is_one_solid_with_its_holes()
    {
        var read = Imported.Read("link.DXF", Example("link.dxf"));
        Agrees(800 + Math.PI * (100 - 2 * 4.5 * 4.5), Measure(Assert.Single(read.Ok().Solids).Shape).Area);
        read.Warns("1 TEXT");
    }

    [Theory]
    [InlineData("0 LINE 10 1 20 0 11 3 21 0.00001", "largest move is 1e-5")]
    [InlineData(Chord + "0 LINE 10 3 20 0 11 1 21 0", "drawn twice")]
    [InlineData("0 LINE 10 1 20 0 11 2.5 21 0 0 LINE 10 2 20 0 11 3 21 0", "drawn twice")]
    [InlineData(Chord + "0 ARC 10 2 20 0 40 1 50 30 51 60", "drawn twice")]
    [InlineData(Chord + "0 LINE 10 3 20 0 11 3 21 0", "no length")]
    [InlineData(Chord + "0 CIRCLE 67 1 10 2 20 0 40 5", "paper space")]
    [InlineData(Chord + "0 CIRCLE 60 1 10 2 20 0 40 5", "invisible")]
    [InlineData(Chord + "0 CIRCLE 8 OFF 10 2 20 0 40 5", "off or frozen")]
    [InlineData(Chord + "0 REGION", "REGION")]
    public void What_is_joined_or_skipped_is_told(string entities, string words)
    {
        var outline = Dxf.Read(
                Text(Pairs(entities + " 0 ARC 10 2 20 0 40 1 50 0 51 180", layers: "0 LAYER 2 off 62 -7"))
            )
            .Ok();
        Assert.Contains(words, Assert.Single(outline.Warnings));
        Expect.Near(Half, Measure(outline.Shape).Area, 2e-5);
    }

    [Theory]
    [InlineData("rim", 1)]
    [InlineData("PIÈCE", 2)]
    [InlineData("parts", 3)]
    public void A_layer_picks_its_curves_and_those_of_its_inserts(string layer, double radius)
    {
        var pairs = Pairs(
            @"0 CIRCLE 8 Rim 10 0 20 0 40 1 0 CIRCLE 8 pi\U+00E8ce 10 0 20 0 40 2 0 INSERT 8 parts 2 B",
            "0 BLOCK 2 B 0 CIRCLE 8 0 10 0 20 0 40 3 0 CIRCLE 8 other 10 0 20 0 40 4 0 ENDBLK"
        );
        Assert.Equal(Shape.Compound(Shape.Circle((0, 0), radius)), Dxf.Read(Text(pairs), layer).Ok().Shape);
        Dxf.Read(Text(pairs), "rum").IsRefused("\"rum\"", "\"Rim\"");
    }

    [Theory]
    [InlineData(Chord + "0 LWPOLYLINE 10 3 20 0 10 2 20 1 10 1 20 0.001", "gap of 0.001")]
    [InlineData("0 CIRCLE 10 0 20 0 40 1 210 0.6 230 0.8", "tilted")]
    [InlineData("0 LINE 10 0 20 0 11 1 21 0 31 1", "tilted")]
    [InlineData("0 SPLINE 11 0 21 0 11 1 21 1", "fit points")]
    [InlineData("0 SPLINE 71 3 40 0 10 0 20 0", "knots")]
    [InlineData("0 CIRCLE 10 0,5 20 0 40 1", "decimal point")]
    [InlineData("0 INSERT 2 NONE", "isn't defined")]
    [InlineData("0 INSERT 2 XREF", "another file")]
    [InlineData("0 INSERT 2 A", "cycle")]
    [InlineData("0 INSERT 2 DOME 70 30000 71 30000 44 3 45 3", "limit of 100000")]
    [InlineData("0 INSERT 2 EMPTY 70 30000 71 30000", "limit of 2000000")]
    public void A_faulty_drawing_is_refused_with_its_line(string entities, string words)
    {
        const string Blocks =
            "0 BLOCK 2 A 0 INSERT 2 B 0 ENDBLK 0 BLOCK 2 B 0 INSERT 2 A 0 ENDBLK 0 BLOCK 2 XREF 70 4 0 ENDBLK 0 BLOCK 2 EMPTY 0 ENDBLK";
        Dxf.Read(Text(Pairs(entities, Dome + Blocks))).IsRefused("line ", words);
    }

    [Fact]
    public void Other_files_are_refused()
    {
        Dxf.Read("AC1032\0\0"u8).IsRefused("DWG");
        Dxf.Read("{}"u8).IsRefused("group code");
        Read("0 TEXT").IsRefused("shows no line", "1 TEXT");
    }

    [Fact]
    public void A_problem_file_includes_a_drawing_only_if_the_caller_allows_it()
    {
        const string Torsion = """
            { "boundaries": [{ "dxf": { "file": "bar.dxf" }, "value": 0 }], "regions": [{ "name": "bar", "at": [0, 0], "source": 2 }] }
            """;
        var bar = Encoding.UTF8.GetString(Text(Pairs("0 ELLIPSE 10 0 20 0 11 0 21 2 40 0.5")));
        Agrees(Math.PI * 8 / 5 / 2, Imported.Read("bar.json", Torsion, ("bar.dxf", bar)).SolvedAt().Integral["bar"]);
        ProblemJson.Parse(Torsion).IsRefused("may read no other file");
    }

    private static Fin<DxfOutline> Read(string entities) => Dxf.Read(Text(Pairs(entities)));

    /// <summary>The area and centroid of a solid, by Green's theorem and Simpson's rule.</summary>
    private static (double Area, Point Centroid) Measure(Shape shape)
    {
        const int Steps = 400;
        var geometry = Geometry.Of(Problem.Of(new Outside(new ValueCondition(0)), shape.Material())).Ok();
        var (area, moment) = (0.0, new Point());
        foreach (var curve in geometry.Faces.SelectMany(face => face.Sides).Select(geometry.CurveOf))
            for (var i = 0; i <= Steps; i++)
            {
                var (along, weight) = (curve.Length * i / Steps, i is 0 or Steps ? 1 : 2 + 2 * (i % 2));
                var swept = curve.At(along).Cross(curve.Tangent(along)) * weight * curve.Length / (3 * Steps);
                (area, moment) = (area + swept / 2, moment + swept / 3 * curve.At(along));
            }
        return (area, moment / area);
    }
}
