using Toeplitz.Cli.Shell;

namespace Toeplitz.Cli.Commands.Options;

/// <summary>The approximations by their names on the command line.</summary>
internal static class Methods
{
    public static string List => string.Join(", ", Names());

    public static ApproximationMethod? Parse(Invocation run, TextOption option) =>
        run.Choice(option, Names()) is int index ? ApproximationMethod.All[index] : null;

    private static string[] Names()
    {
        string[] names = new string[ApproximationMethod.All.Count];
        for (int i = 0; i < names.Length; i++)
        {
            names[i] = ApproximationMethod.All[i].Name;
        }

        return names;
    }
}
