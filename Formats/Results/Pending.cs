using System.Collections.ObjectModel;

namespace HybridBem;

internal static class Pending
{
    extension(Report report)
    {
        public ReadOnlyDictionary<string, double> Across => Findings.Of(report.Solution).Across;
        public ReadOnlyDictionary<string, double> Energy => Findings.Of(report.Solution).Energy;
        public ReadOnlyDictionary<string, Point> Force => Findings.Of(report.Solution).Force;
        public ReadOnlyDictionary<string, Peak> Peak => Findings.Of(report.Solution).Peak;
    }

}
