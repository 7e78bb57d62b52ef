using Toeplitz.Files.Bytes;

namespace Toeplitz.Files.Genotypes;

/// <summary>Finds the files of a PLINK set, which share a prefix.</summary>
internal static class PlinkFiles
{
    /// <summary>
    /// The file that holds the calls, where the path is a set's prefix or one of its other files; otherwise the path.
    /// </summary>
    public static string Resolve(string path, InputOptions options)
    {
        string callsExtension = Path.GetExtension(path) switch
        {
            ".bim" or ".fam" => ".bed",
            ".pvar" or ".psam" => ".pgen",
            _ => "",
        };
        if (callsExtension.Length > 0)
        {
            return Path.ChangeExtension(path, callsExtension);
        }

        if (path == "-" || File.Exists(path))
        {
            return path;
        }

        string[] candidates = [path + ".bed", path + ".bed.gz", path + ".pgen", path + ".ped", path + ".tped"];
        return Array.Find(candidates, File.Exists) is { } found && !IsNamed(path, options) ? found : path;
    }

    /// <summary>Every file that may be read for this path, so that no output replaces one.</summary>
    public static string[] Members(string path)
    {
        string calls = Resolve(path, new InputOptions());
        return calls.EndsWith(".bed", StringComparison.Ordinal)
            ? [calls, Prefix(calls) + ".bim", Prefix(calls) + ".fam"]
            : [calls];
    }

    public static string Prefix(string path) =>
        Path.ChangeExtension(path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? path[..^3] : path, null);

    /// <summary>Opens the file of the .bed's set with this extension, which holds <paramref name="content"/>.</summary>
    public static ByteSource OpenCompanion(GenotypeInput bed, string extension, string content)
    {
        string path = Prefix(bed.Path) + extension;
        string[] candidates = [path, path + ".gz", Prefix(bed.Path) + extension.ToUpperInvariant()];
        string found = Array.Find(candidates, name => File.Exists(name) || IsNamed(name, bed.Options))
            ?? throw bed.Error(
                bed.Path == "-"
                    ? "a .bed cannot be read without its .bim and .fam. Give its name, not its content."
                    : $"{path} is missing. A .bed needs it for {content}, "
                        + "in the same folder and with the same prefix.");
        return ByteSource.Open(found, bed.Options);
    }

    private static bool IsNamed(string path, InputOptions options)
    {
        using Stream? stream = options.OpenNamed?.Invoke(path);
        return stream is not null;
    }
}
