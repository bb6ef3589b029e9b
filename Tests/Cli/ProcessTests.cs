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
    public async Task A_closed_pipe_is_no_error()
    {
        using var tool = Start("solve", "-", MotzFile, "--json");
        tool.StandardOutput.Close();
        await tool.StandardInput.WriteAsync(File.ReadAllText(MotzFile));
        tool.StandardInput.Close();
        Assert.Equal((0, ""), await End(tool));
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

    private static Process Start(params string[] arguments)
    {
        var build = Path.GetRelativePath(Repository.PathOf("Tests"), AppContext.BaseDirectory);
        return Process.Start(
            new ProcessStartInfo("dotnet", [Repository.PathOf("Cli", build, "hybridbem.dll"), .. arguments])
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
