using System.Globalization;
using System.Text;

namespace HybridBem.Tests;

/// <summary>Writes DXF files from codes and values parted by spaces.</summary>
internal static class DxfSample
{
    /// <summary>One of each kind of curve, in blocks and mirrored: a plate with five holes.</summary>
    public static readonly string Plate = Pairs(
        "0 LINE 10 0 20 0 11 40 21 0 0 ARC 10 -40 20 10 40 10 50 90 51 270 230 -1 "
            + "0 POLYLINE 70 0 0 VERTEX 10 40 20 20 0 VERTEX 10 0 20 20 42 0.5 0 VERTEX 10 0 20 0 0 SEQEND "
            + "0 INSERT 2 HOLE 10 10 20 5 41 2 50 10 70 3 44 8 0 ELLIPSE 10 10 20 15 11 3 21 1 40 0.5 "
            + "0 SPLINE 71 2 40 0 40 0 40 0 40 1 40 2 40 2 40 2 10 30 20 14 10 36 20 14 10 30 20 19 10 30 20 14",
        "0 BLOCK 2 HOLE 10 0 20 0 0 LWPOLYLINE 90 2 70 1 10 -1 20 0 42 1 10 1 20 0 0 ENDBLK"
    );

    public static string Pairs(string entities, string blocks = "", string layers = "") =>
        $"999 a 0 SECTION 2 TABLES {layers} 0 ENDSEC 0 SECTION 2 BLOCKS {blocks} 0 ENDSEC 0 SECTION 2 ENTITIES {entities} 0 ENDSEC 0 EOF";

    public static byte[] Text(string pairs) => Encoding.UTF8.GetBytes(string.Join("\r\n", Words(pairs)));

    /// <summary>The binary form, with codes of one byte as in R12, or of two.</summary>
    public static byte[] Binary(string pairs, bool isR12)
    {
        var bytes = new List<byte>("AutoCAD Binary DXF\r\n\u001A\0"u8.ToArray());
        foreach (var pair in Words(pairs).Chunk(2).Skip(1))
        {
            var code = short.Parse(pair[0], CultureInfo.InvariantCulture);
            double Number() => double.Parse(pair[1], CultureInfo.InvariantCulture);
            bytes.AddRange(isR12 ? [(byte)code] : BitConverter.GetBytes(code));
            bytes.AddRange(
                code switch
                {
                    < 10 => Encoding.UTF8.GetBytes(pair[1] + '\0'),
                    < 60 or >= 210 => BitConverter.GetBytes(Number()),
                    < 90 => BitConverter.GetBytes((short)Number()),
                    _ => BitConverter.GetBytes((int)Number()),
                }
            );
        }
        return [.. bytes];
    }

    private static string[] Words(string pairs) => pairs.Split(' ', StringSplitOptions.RemoveEmptyEntries);
}
