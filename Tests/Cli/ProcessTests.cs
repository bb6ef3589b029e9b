using System.Diagnostics;
using System.Globalization;
using System.Text.Json.Nodes;

namespace HybridBem.Tests;

/// <summary>The built tool as a process of its own, precompiled where the build did that.</summary>
public sealed class ProcessTests : Desk
{
    [Fact]
    public async Task It_gives_the_same_bits_as_the_library()
    {
        using var tool = Start("solve", Example("sheet-pile"), "--json");
        var result = JsonNode.Parse(await tool.StandardOutput.ReadToEndAsync())!;
        var expected = Run("solve", Example("sheet-pile"), "--json").Lines[0];
        (result["seconds"], expected["seconds"]) = (0, 0);

        Assert.Equal((0, ""), await End(tool));
        Assert.Equal(expected.ToJsonString(), result.ToJsonString());
    }

    [Fact]
    public async Task It_tells_its_version()
    {
        using var tool = Start("--version");
        Assert.StartsWith(
            typeof(Bem).Assembly.GetName().Version!.ToString(3),
            await tool.StandardOutput.ReadToEndAsync()
        );
        Assert.Equal((0, ""), await End(tool));
    }

    [Fact]
    public async Task A_closed_pipe_ends_it_by_its_signal_without_a_word()
    {
        if (OperatingSystem.IsWindows())
            return;
        using var tool = Start("solve", "-", MotzFile, "--json");
        tool.StandardOutput.Close();
        await tool.StandardInput.WriteAsync(File.ReadAllText(MotzFile));
        tool.StandardInput.Close();
        Assert.Equal((128 + 13, ""), await End(tool));
    }

    /// <summary>SIGINT has the same handler, but is ignored by the children of a test run in the background.</summary>
    [Fact]
    public async Task A_signal_stops_it_and_leaves_only_whole_files()
    {
        if (OperatingSystem.IsWindows())
            return;
        using var tool = Start("solve", MotzFile, "-", "--json", "--boundary-csv", At(""));
        await tool.StandardOutput.ReadLineAsync(); // it now waits for standard input
        using var kill = Process.Start("sh", ["-c", "kill -TERM $0", tool.Id.ToString(CultureInfo.InvariantCulture)]);

        Assert.Equal((143, ""), await End(tool));
        Assert.Equal(["motz-boundary.csv"], Contents);
    }

    [Theory]
    [InlineData("echo old > log; $TOOL --grid-csv /dev/stdout --grid 2 >> log; head -2 log", "old\nx,y,u,")]
    [InlineData(
        "echo old > log; $TOOL --json --grid-csv /dev/fd/3 --grid 2 3>> log > /dev/null; head -2 log",
        "old\nx,y,u,"
    )]
    [InlineData(
        "trap '' PIPE; ulimit -f 1; $TOOL --grid-csv big.csv 2>&1 > /dev/null | grep -c 'limit on the size'; ls -A",
        "1\n"
    )]
    [InlineData("$TOOL 2>&1 > /dev/full | cut -c1-42", "hybridbem: Standard output can't be writte")]
    public async Task It_writes_as_the_shell_means(string script, string printed)
    {
        if (!OperatingSystem.IsLinux())
            return;
        // The runtime maps its code through a file, which a limit on size would stop.
        var start = new ProcessStartInfo(
            "sh",
            ["-c", $"tool() {{ dotnet \"$0\" solve \"$MOTZ\" \"$@\"; }}; {script.Replace("$TOOL", "tool")}", Tool]
        )
        {
            WorkingDirectory = At(""),
            RedirectStandardOutput = true,
            Environment = { ["MOTZ"] = MotzFile, ["DOTNET_EnableWriteXorExecute"] = "0" },
        };
        using var shell = Process.Start(start)!;
        Assert.StartsWith(printed, await shell.StandardOutput.ReadToEndAsync());
        Assert.DoesNotContain(Contents, name => name != "log");
    }

    [Fact]
    public async Task A_file_that_another_program_has_locked_is_read()
    {
        if (OperatingSystem.IsWindows())
            return;
        using var locked = new FileStream(
            Saved("motz.json", File.ReadAllText(MotzFile)),
            FileMode.Open,
            FileAccess.Read,
            FileShare.None
        );
        using var tool = Start("solve", At("motz.json"));
        Assert.Equal((0, ""), await End(tool));
    }

    private static string Tool =>
        Repository.PathOf(
            "Cli",
            Path.GetRelativePath(Repository.PathOf("Tests"), AppContext.BaseDirectory),
            "hybridbem.dll"
        );

    private static Process Start(params string[] arguments)
    {
        return Process.Start(
            new ProcessStartInfo("dotnet", [Tool, .. arguments])
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        )!;
    }

    private static async Task<(int Status, string Error)> End(Process tool)
    {
        var error = await tool.StandardError.ReadToEndAsync().WaitAsync(TimeSpan.FromMinutes(2));
        await tool.WaitForExitAsync();
        return (tool.ExitCode, error);
    }
}
