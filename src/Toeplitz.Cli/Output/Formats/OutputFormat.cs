namespace Toeplitz.Cli.Output.Formats;

internal enum OutputFormat
{
    Text,
    Csv,
    Json,
    Npy,
    Svg,
}
