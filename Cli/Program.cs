using System.Diagnostics;
using System.Globalization;
using HybridBem;

var at = Array.IndexOf(args, "--tolerance");
double? tolerance = at < 0 ? null : double.Parse(args[at + 1], CultureInfo.InvariantCulture);
var status = 0;
for (var i = 1; i < args.Length; i++)
{
    if (args[i].StartsWith("--", StringComparison.Ordinal) || i == at + 1)
        continue;
    var problem = ProblemJson.Read(File.ReadAllBytes(args[i]));
    var start = Stopwatch.GetTimestamp();
    var result = problem.Bind(read => Bem.Solve(read with { Tolerance = tolerance ?? read.Tolerance }));
    var seconds = Stopwatch.GetElapsedTime(start).TotalSeconds;
    Console.WriteLine(result.Match(report => ReportJson.Write(report, seconds), ReportJson.Write));
    result.IfFail(error => Console.Error.WriteLine($"{args[i]}: {string.Join('\n', Fault.In(error))}"));
    status = result.Match(report => status == 0 && report.Converged == false ? 3 : status, _ => 2);
}
return status;
