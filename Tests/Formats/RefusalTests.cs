using static HybridBem.Tests.ProblemFiles;

namespace HybridBem.Tests;

public class RefusalTests
{
    private const string Disc = """ "circle": {"center": [0, 0], "radius": 1}""";

    [Theory]
    [InlineData(Disc + """, "interface": 1""", "true or false")]
    [InlineData(Disc + """, "value": 1, "flux": 0""", "two conditions")]
    [InlineData(Disc + """, "points": [], "flux": 0""", "two shapes")]
    [InlineData(Disc + """, "vlaue": 1""", "\"vlaue\" is unknown here. The nearest is \"value\"")]
    [InlineData(Disc + """, "value": 1, "VALUE": 1""", "twice")]
    [InlineData(Disc + """, "value": 1,5""", "decimal comma")]
    [InlineData(Disc + """, "value": "1,5" """, "decimal comma")]
    [InlineData(Disc + """, "floating": "-1,5" """, "decimal comma")]
    [InlineData(Disc + """, "floating": true""", "number")]
    [InlineData(Disc + """, "floating": "NaN" """, "finite")]
    [InlineData(Disc + """, "value": 1e999""", "finite")]
    [InlineData(Disc + """, "value": [1]""", "a number, or a formula")]
    [InlineData(Disc + """, "value": "frob(x)" """, "frob")]
    [InlineData(Disc + """, "value": 2*x""", "formulas in double quotes")]
    [InlineData(Disc + """, "value": .5""", "numbers as in")]
    [InlineData(Disc + """, "value": """, "no value")]
    [InlineData(Disc + """ "value": 1""", "comma is missing")]
    [InlineData(Disc + """,, "value": 1""", "comma too many")]
    [InlineData(Disc + """, value: 1""", "key in double quotes")]
    [InlineData(Disc + """, 'value': 1""", "straight double quotes")]
    [InlineData(Disc + """, “value”: 1""", "straight double quotes")]
    [InlineData(Disc + ",\u00a0\"value\": 1", "non-breaking")]
    [InlineData(Disc + """, "value" 1""", "colon")]
    [InlineData(Disc + """, "value": "x""", "Close each text")]
    [InlineData(Disc + """, "value": "\ud800" """, "backslash")]
    [InlineData(Disc + """, "value": 1 /* note""", "comment is never closed")]
    [InlineData(Disc + """, "value": 1 # note""", "comment as //")]
    [InlineData(Disc + """, "robin": {"h": 1}""", "no \"ambient\"")]
    [InlineData(Disc + """, "robin": 5""", "h, ambient")]
    [InlineData(""" "circle": {"centre": [0, 0], "radius": 1}, "value": 1""", "nearest is \"center\"")]
    [InlineData(""" "points": [[0,5, 1], [1, 1]], "value": 1""", "decimal comma")]
    [InlineData(""" "points": [[0,5, 1,5], [1, 1]], "value": 1""", "decimal comma")]
    [InlineData(""" "points": [[0,05, 1], [1, 1]], "value": 1""", "decimal comma")]
    [InlineData(""" "points": [["0,5", 1], [1, 1]], "value": 1""", "decimal comma")]
    [InlineData(""" "points": [[0, 0], [1]], "value": 1""", "entry 2 of \"points\" is a list of 1")]
    [InlineData(""" "points": [[0, 0], [1, 1]""", "Close that with ]")]
    public void A_fault_in_a_boundary_names_its_line_boundary_and_cause(string members, string cause) =>
        Assert.StartsWith(
            "Line 4, boundary 2 (\"rim\"): ",
            Refusal(
                $$"""
                {"boundaries": [
                  { {{Disc}}, "value": 0},
                  {"name": "rim",
                   {{members}}}
                ]}
                """,
                cause
            )
        );

    [Theory]
    [InlineData(Disc, "no condition")]
    [InlineData(Disc + """, "interface": false""", "no condition")]
    [InlineData(""" "value": 1""", "no shape")]
    public void What_a_boundary_lacks_is_reported_where_it_starts(string members, string cause) =>
        Assert.StartsWith(
            "Line 2, boundary 1 (\"rim\"): ",
            Refusal($"{{\"boundaries\": [\n{{\n{members}, \"name\": \"rim\"}}]}}", cause)
        );

    [Theory]
    [InlineData(""" "tolerence": 1e-6""", "\"tolerence\" is unknown here. The nearest is \"tolerance\"")]
    [InlineData(""" "tolerance": "1,5e-6" """, "decimal comma")]
    [InlineData(""" "Boundaries": []""", "twice, first on line 1")]
    [InlineData(""" "version": 1.5""", "version 1.5")]
    [InlineData(""" "version": 0""", "no such version")]
    [InlineData(""" "version": "one" """, "no such version")]
    [InlineData(""" "title": 5""", "text")]
    [InlineData(""" "probes": {}""", "list")]
    [InlineData(""" "terminals": ["a", null]""", "entry 2 of \"terminals\" is null")]
    [InlineData(""" "regions": [{"name": "air"}]""", "region 1 (\"air\"): the region picks no face")]
    [InlineData(""" "regions": [{"at": [0, 0], "unbounded": true}]""", "both")]
    [InlineData(""" "mesh": {"basis": "cubic", "size": 1}""", "constant or linear")]
    [InlineData(""" "mesh": {"size": 1}""", "no \"basis\"")]
    [InlineData(""" "mesh": {"basis": "linear"}""", "no \"size\"")]
    [InlineData(""" "mesh": {"basis": "linear", "counts": [2.5]}""", "is 2.5. Give a whole number")]
    [InlineData(""" "mesh": {"basis": "linear", "counts": [1e12]}""", "limit")]
    [InlineData(
        """ "mesh": {"basis": "linear", "size": 1, "patches": [{"at": [0, 0], "radius": 1, "terms": 5}]}""",
        "patch 1: the patch has no \"elements\""
    )]
    [InlineData(""" "title": ""}""", "after the end")]
    public void A_fault_elsewhere_names_its_line_and_cause(string members, string cause) =>
        Assert.StartsWith("Line 2", Refusal($"{{\"boundaries\": [],\n{members}}}", cause));

    [Theory]
    [InlineData("", "empty")]
    [InlineData("\ufeff \n// nothing", "empty")]
    [InlineData("x,y\n0,0", "where a problem should start")]
    [InlineData("[]", "object")]
    [InlineData("null", "object")]
    [InlineData("{}", "no \"boundaries\"")]
    [InlineData("{\n\"boundaries\": [\n{},\n\n", "Line 3: the file ends before the [ of line 2 is closed")]
    [InlineData("""{"new": 1, "boundaries": 2, "version": 99}""", "version 99")]
    [InlineData("""{"version": 2, "boundaries": <new syntax>}""", "version 2")]
    public void A_file_that_is_no_problem_is_refused(string text, string cause) =>
        Assert.StartsWith("Line ", Refusal(text, cause));

    [Fact]
    public void Independent_faults_come_together_in_the_order_of_their_lines()
    {
        var faults = FaultsOf(
            ProblemJson.Parse(
                $$"""
                {"tolerance": "fine",
                 "boundaries": [{ {{Disc}}, "value": "2x"},
                                {"flux": 0, "name": "named late"}],
                 "extra": 1}
                """
            )
        );
        Assert.Equal(
            ["Line 1", "Line 2, boundary 1", "Line 3, boundary 2 (\"named late\")", "Line 4"],
            faults.Select(fault => fault.Message.Split(':')[0])
        );
        Assert.Equal(
            [FaultKind.Syntax, FaultKind.Formula, FaultKind.Syntax, FaultKind.Syntax],
            faults.Select(fault => fault.Kind)
        );
    }

    [Fact]
    public void Only_the_first_twenty_faults_are_listed()
    {
        var faults = FaultsOf(ProblemJson.Parse($"{{\"boundaries\": [{Repeat("{},\n", 100_000)}]}}"));
        Assert.Equal(21, faults.Length);
        Assert.Contains("more faults", faults[^1].Message);
    }

    [Fact]
    public void A_fault_at_the_end_of_a_long_file_has_its_line() =>
        Assert.StartsWith(
            "Line 200001:",
            Refusal($"{{\"boundaries\": [], \"probes\": [{Repeat("[0, 0],\n", 200_000)}0]}}", "entry 200001")
        );

    [Fact]
    public void Messages_quote_little_and_no_control_characters() =>
        Assert.InRange(
            Refusal($"{{\"boundaries\": [], \"\\u001b[2J{Repeat("k", 100_000)}\": 1}}", "\"\\u001B[2Jkkk").Length,
            0,
            300
        );

    [Fact]
    public void Input_past_a_limit_is_refused_as_such()
    {
        static string Nested(int depth) =>
            $"{{\"boundaries\": [], \"$schema\": {Repeat("[", depth - 1)}{Repeat("]", depth - 1)}}}";
        Assert.Empty(FaultsOf(ProblemJson.Parse(Nested(Limits.FileDepth))));
        Assert.All(
            [
                ProblemJson.Read(new byte[Limits.FileSize + 1]),
                ProblemJson.Parse(new string(' ', Limits.FileSize + 1)),
                ProblemJson.Parse(Nested(Limits.FileDepth + 1)),
                ProblemJson.Parse(Repeat("[", 1_000_000)),
                ProblemJson.Parse($"[{Repeat("0,", Limits.FileValues)}]"),
                ProblemJson.Parse(
                    $"{{\"boundaries\": [{{{Disc}, \"value\": \"{Repeat("(", 100_000)}x{Repeat(")", 100_000)}\"}}]}}"
                ),
            ],
            result =>
            {
                var fault = Assert.Single(FaultsOf(result));
                Assert.Equal(FaultKind.Limit, fault.Kind);
                Assert.Contains("limit", fault.Message);
            }
        );
    }

    /// <summary>The message of the text's one fault, which names the cause in the same words in every locale.</summary>
    private static string Refusal(string text, string cause)
    {
        var message = Assert.Single(FaultsOf(ProblemJson.Parse(text))).Message;
        Assert.Contains(cause, message);
        Assert.Equal(message, Abroad(() => Assert.Single(FaultsOf(ProblemJson.Parse(text))).Message));
        return message;
    }

    private static string Repeat(string text, int count) => string.Concat(Enumerable.Repeat(text, count));
}
