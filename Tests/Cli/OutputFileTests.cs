using System.Xml.Linq;

namespace HybridBem.Tests;

public sealed class OutputFileTests : Desk
{
    private string Problem => Saved("motz.txt", File.ReadAllText(MotzFile));

    [Fact]
    public void A_folder_or_a_placeholder_gives_each_problem_its_own_files()
    {
        var run = Run(
            "solve",
            MotzFile,
            Example("l-bend"),
            "--mesh-svg",
            At(""),
            "--grid-csv",
            At("{name}.csv"),
            "--grid",
            "3,2",
            "--window",
            "-1,0,1,1"
        );

        Assert.Equal((0, ""), (run.Status, run.Error));
        Assert.Equal(["l-bend-mesh.svg", "l-bend.csv", "motz-mesh.svg", "motz.csv"], Contents);
        Assert.Contains("Motz", XDocument.Load(At("motz-mesh.svg")).Root!.Value);
        Assert.Equal(
            ["x,y", "-1,0", "0,0", "1,0", "-1,1", "0,1", "1,1"],
            File.ReadLines(At("motz.csv")).Select(line => string.Join(',', line.Split(',')[..2]))
        );
    }

    [Fact]
    public void One_boundary_can_be_traced_and_an_unknown_one_is_refused()
    {
        Assert.Equal(
            0,
            Run(
                "solve",
                MotzFile,
                "--along",
                "drive",
                "--boundary-csv",
                At("a.csv"),
                "--boundary-svg",
                At("a.svg")
            ).Status
        );
        Assert.Equal(["name", "drive"], File.ReadLines(At("a.csv")).Select(line => line.Split(',')[1]).Distinct());
        Assert.DoesNotContain("ground", File.ReadAllText(At("a.svg")));

        Refused("No boundary is named", "solve", MotzFile, "--along", "driev", "--boundary-csv", At("b.csv"));
    }

    [Fact]
    public void A_problem_file_is_never_overwritten()
    {
        Refused("one of the problem files", "solve", Problem, "--grid-csv", At("./motz.txt"));
        Refused("looks like a problem file", "solve", "--field-svg", Saved("first.json", "{}"), Problem);
        if (!OperatingSystem.IsWindows())
        {
            File.CreateSymbolicLink(At("link.csv"), "motz.txt");
            Refused("one of the problem files", "solve", Problem, "--grid-csv", At("link.csv"));
        }
    }

    [Fact]
    public void Outputs_that_clash_or_have_no_folder_are_refused_before_solving()
    {
        Refused("Two outputs", "solve", MotzFile, Example("l-bend"), "--field-svg", At("a.svg"));
        Refused("Two outputs", "solve", MotzFile, "--field-svg", At("a.svg"), "--mesh-svg", At("a.svg"));
        Refused("folder doesn't exist", "solve", MotzFile, "--field-svg", At("nowhere/a.svg"));
    }

    [Fact]
    public void A_failed_solve_leaves_the_old_output() =>
        Refused("Line 1", "solve", Saved("bad.json", "{"), "--field-svg", Saved("old.svg", "old"));

    [Fact]
    public void A_picture_named_as_another_format_is_warned_of()
    {
        var run = Run("solve", MotzFile, "--mesh-svg", At("mesh.PNG"));
        Assert.Equal(0, run.Status);
        Assert.Contains("is written as SVG", run.Error);
    }

    [Fact]
    public void Two_dots_after_a_link_lead_from_its_target()
    {
        if (OperatingSystem.IsWindows())
            return;
        Directory.CreateSymbolicLink(At("link"), Directory.CreateDirectory(At("far/inner")).FullName);
        (_, _) = (Saved("p.json", "not this one"), Saved("far/p.json", File.ReadAllText(MotzFile)));

        Assert.Equal(0, Run("solve", At("link/../p.json"), "--boundary-csv", At("link/../out.csv")).Status);
        Assert.True(File.Exists(At("far/out.csv")));
    }

    [Theory]
    [InlineData("old")]
    [InlineData("")]
    public void An_output_is_replaced_whole_so_that_a_reader_of_the_old_one_is_undisturbed(string old)
    {
        var path = Saved("old.csv", old);
        if (OperatingSystem.IsWindows())
            return; // it won't rename over an open file
        File.SetUnixFileMode(path, UnixFileMode.UserRead | UnixFileMode.UserWrite);
        using var reader = File.OpenText(path);
        File.CreateSymbolicLink(At("link.csv"), "old.csv");

        Assert.Equal(0, Run("solve", MotzFile, "--boundary-csv", At("link.csv")).Status);
        Assert.Equal(old, reader.ReadToEnd());
        Assert.StartsWith("boundary,name,", File.ReadAllText(path));
        Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite, File.GetUnixFileMode(path));
        Assert.Equal(["link.csv", "old.csv"], Contents);
    }

    /// <summary>Nothing is printed, and no file is made or changed.</summary>
    private void Refused(string cause, params string[] arguments)
    {
        var before = Array.ConvertAll(Contents, name => (name, File.ReadAllText(At(name))));
        var run = Run(arguments);
        Assert.Equal((2, ""), (run.Status, run.Output));
        Assert.Contains(cause, run.Error);
        Assert.Equal(before, Array.ConvertAll(Contents, name => (name, File.ReadAllText(At(name)))));
    }
}
