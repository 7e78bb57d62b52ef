using System.Globalization;
using System.Runtime.InteropServices;
using Toeplitz.Benchmarks;

// Times one job inside this process, for the driver: JOB ANSWER ROW [VECTOR]. The files hold raw doubles; the seconds are printed.
double[][] inputs = Array.ConvertAll(args[2..], path => MemoryMarshal.Cast<byte, double>(File.ReadAllBytes(path).AsSpan()).ToArray());
(double seconds, double[] answer) = Jobs.Run(args[0], inputs[0], inputs[^1]);
File.WriteAllBytes(args[1], MemoryMarshal.AsBytes(answer.AsSpan()));
Console.WriteLine(seconds.ToString("R", CultureInfo.InvariantCulture));
