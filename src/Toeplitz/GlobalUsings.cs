global using System.Runtime.CompilerServices;
global using Toeplitz.Hardware;
global using Toeplitz.Numerics;
global using static System.FormattableString;
global using static Toeplitz.Hardware.Compile;
