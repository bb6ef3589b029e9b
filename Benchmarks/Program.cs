using BenchmarkDotNet.Columns;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using HybridBem.Benchmarks;
using Perfolizer.Horology;

if (args is ["promise", .. var words])
    return PromiseRun.Run(words);
Action? timing = args switch
{
    ["ladder"] => Timings.Ladder,
    ["corners", var word] when Size(word) is >= 16 and var n => () => Timings.Once(LargeProblems.ToothedSquare(n)),
    ["inclusions", var word] when Size(word) is > 0 and var n => () => Timings.Once(LargeProblems.Inclusions(n)),
    ["comb", var word] when Size(word) is > 0 and var n => () => Timings.Once(LargeProblems.Comb(n)),
    ["sections"] => RealWork.CrossSections,
    ["revolved"] => RealWork.Revolved,
    ["cores"] => RealWork.Cores,
    ["endless"] => RealWork.Endless,
    ["gradings", var name] => () => RealWork.Gradings(name),
    ["sweep"] => Timings.Sweeps,
    ["grid"] => Timings.Grid,
    _ => null,
};
if (timing is not null)
{
    timing();
    return 0;
}

// Short jobs in this process, so that a class of benchmarks takes a minute or two.
var job = Job
    .Default.WithToolchain(InProcessEmitToolchain.Instance)
    .WithWarmupCount(5)
    .WithIterationCount(9)
    .WithIterationTime(TimeInterval.FromMilliseconds(100))
    .WithEvaluateOverhead(false);
var config = DefaultConfig
    .Instance.AddJob(job.AsDefault())
    .AddColumn(StatisticColumn.Min)
    .WithOptions(ConfigOptions.DisableLogFile);
BenchmarkSwitcher.FromAssembly(typeof(Program).Assembly).Run(args, config);
return 0;

static int Size(string word) => int.TryParse(word, out var size) ? size : 0;
