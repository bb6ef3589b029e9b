// The arguments of the scripts that load this file, and where their results go.
//   --small      smaller meshes and fewer points
//   --out DIR    the folder for CSV and SVG files, in place of artifacts/examples
using HybridBem;

var small = false;
var folder = Path.Combine("artifacts", "examples");
for (var i = 0; i < Args.Count; i++)
    if (Args[i] == "--small")
        small = true;
    else if (Args[i] == "--out" && i + 1 < Args.Count)
        folder = Args[++i];
    else
        throw new ArgumentException($"Can't use \"{Args[i]}\". The arguments are --small and --out DIR.");

// Prints the table under the chart's title, and writes the two as NAME.csv and NAME.svg.
void Publish(string name, Table table, Chart chart, int digits = 6)
{
    var path = Path.Combine(Directory.CreateDirectory(folder).FullName, name);
    File.WriteAllText(path + ".csv", table.ToCsv());
    File.WriteAllText(path + ".svg", chart.ToSvg());
    Console.WriteLine($"{chart.Title}\n{table.ToText(digits)}\nWrote {name}.csv and {name}.svg in {folder}\n");
}
